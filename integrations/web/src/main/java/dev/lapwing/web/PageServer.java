package dev.lapwing.web;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.BindException;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** Serves the built page on loopback, since browsers run no modules or workers from a {@code file:} address. */
public final class PageServer {
    private static final byte[] LOOPBACK = {127, 0, 0, 1};
    private static final int MAX_PORT = 65_535;
    private static final Map<String, String> TYPES = Map.of(
            "html", "text/html; charset=utf-8",
            "css", "text/css; charset=utf-8",
            "js", "text/javascript; charset=utf-8",
            "wasm", "application/wasm");

    private PageServer() {}

    /** Takes the folder and the port, which is 0 for any free one. */
    public static void main(String[] args) throws IOException {
        if (args.length != 2 || !args[1].matches("\\d{1,5}") || Integer.parseInt(args[1]) > MAX_PORT) {
            System.err.println("usage: serve [PORT], with a port from 0 to " + MAX_PORT);
            System.exit(2);
        }
        try {
            int port = start(Path.of(args[0]), Integer.parseInt(args[1]))
                    .getAddress()
                    .getPort();
            System.out.println("The page is at http://127.0.0.1:" + port + "/ until Ctrl-C.");
        } catch (BindException e) {
            System.err.println("serve: cannot use port " + args[1] + " (" + e.getMessage() + "); name another");
            System.exit(1);
        }
    }

    /** A request is only ever looked up among the folder's files, so no path can lead out of it. */
    static HttpServer start(Path folder, int port) throws IOException {
        Map<String, Path> files = new HashMap<>();
        try (Stream<Path> paths = Files.walk(folder)) {
            paths.filter(Files::isRegularFile)
                    .forEach(file -> files.put(
                            "/" + folder.toUri().relativize(file.toUri()).getPath(), file));
        }
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getByAddress(LOOPBACK), port), 0);
        server.createContext("/", exchange -> answer(exchange, files));
        server.start();
        return server;
    }

    private static void answer(HttpExchange exchange, Map<String, Path> files) throws IOException {
        try (exchange) {
            String path = exchange.getRequestURI().getPath().replaceFirst("/$", "/index.html");
            Path file = files.get(path);
            if (!exchange.getRequestMethod().equals("GET")) {
                exchange.sendResponseHeaders(HttpURLConnection.HTTP_BAD_METHOD, -1);
            } else if (file == null) {
                exchange.sendResponseHeaders(HttpURLConnection.HTTP_NOT_FOUND, -1);
            } else {
                String type = TYPES.getOrDefault(path.substring(path.lastIndexOf('.') + 1), "text/plain");
                exchange.getResponseHeaders().set("Content-Type", type);
                exchange.sendResponseHeaders(HttpURLConnection.HTTP_OK, Files.size(file));
                Files.copy(file, exchange.getResponseBody());
            }
        }
    }
}
