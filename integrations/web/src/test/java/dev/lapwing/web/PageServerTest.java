package dev.lapwing.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PageServerTest {
    private HttpServer server;

    @BeforeEach
    void start(@TempDir Path folder) throws IOException {
        Path site = Files.createDirectories(folder.resolve("site/deep")).getParent();
        Files.writeString(site.resolve("index.html"), "page");
        Files.writeString(site.resolve("deep/code.wasm"), "code");
        Files.writeString(folder.resolve("outside.html"), "not for the browser");
        server = PageServer.start(site, 0);
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    @Test
    void servesTheFolderOnLoopbackWithTheTypesThatBrowsersDemand() throws IOException {
        assertThat(server.getAddress().getAddress().isLoopbackAddress()).isTrue();
        assertThat(get("/").getInputStream()).hasContent("page");
        assertThat(get("/deep/code.wasm").getContentType()).isEqualTo("application/wasm");
    }

    @Test
    void servesNothingElse() throws IOException {
        for (String path : new String[] {"/missing.js", "/deep/", "/../outside.html", "/%2e%2e/outside.html"}) {
            assertThat(get(path).getResponseCode()).as(path).isEqualTo(404);
        }
    }

    private HttpURLConnection get(String path) throws IOException {
        URI address = URI.create("http://127.0.0.1:" + server.getAddress().getPort() + path);
        return (HttpURLConnection) address.toURL().openConnection(Proxy.NO_PROXY);
    }
}
