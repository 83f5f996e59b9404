# Sourced by .ci/web: makes the files that check-page.js drops. Lapwing itself reads those in own/.
convert() { ffmpeg -v error -nostdin "$@"; }
lapwing() { java -XX:TieredStopAtLevel=1 -jar "$root/codec-cli/target/lapwing.jar" "$@" --quiet 2>"$work/said" || fail "$(cat "$work/said")"; }
mkdir own

convert -f lavfi -i 'aevalsrc=(0.4*sin(2*PI*220*t)+0.05*random(0))*exp(-mod(4*t\,2))|0.3*sin(2*PI*330*t)*sin(t):s=48000:d=3' own/music.wav
convert -stream_loop 1 -i own/music.wav -ar 16000 twice.wav
title='title=Kiebitz 🐦'
convert -i own/music.wav -t 0.3 -ar 32000 -metadata LOOPSTART=0:00.1 -metadata "$title" own/short.ogg \
  -t 0.5 -c:a pcm_s24be -write_id3v2 1 -id3v2_version 3 -metadata "$title" -metadata straße=7 own/deep.aiff \
  -t 0.2 own/wide.w64 -t 1 -metadata "$title" -b:a 64k short.opus -t 1 -ar 22050 -metadata "$title" -b:a 64k short.mp3 -t 1 -ar 44100 -b:a 64k short.m4a
convert -f lavfi -i sine=d=0.5 -af 'pan=7.1|FC=c0' own/centre.flac
convert -f lavfi -i color=s=16x16 -frames:v 1 cover.png
convert -t 0.3 -i own/music.wav -i cover.png -map 0 -map 1 -c:v copy -disposition:v attached_pic -ar 96000 \
  -metadata location=Paris -metadata 'note=at 48.8577, -2.2950' -metadata artist=AC/DC own/cover.flac

# As a sampler saves it: an odd rate, a loop, a root note, a cue, a title in Windows-1252, and a private path.
node --input-type=module >own/pipe.wav <<'SCRIPT'
const bytes = part => typeof part === 'number' ? Buffer.from(Int32Array.of(part).buffer) : Buffer.from(part, 'latin1');
const chunk = (id, ...parts) => {
  const body = Buffer.concat(parts.map(bytes));
  return Buffer.concat([bytes(id), bytes(body.length), body, Buffer.alloc(body.length % 2)]);
};
process.stdout.write(chunk('RIFF', 'WAVE', chunk('fmt ', 0x10001, 4143, 2 * 4143, 0x100002),
  chunk('data', Int16Array.from({length: 4000}, (_, i) => 9000 * Math.sin(i * 0.3)).buffer),
  chunk('smpl', 0, 0, 0, 55, 0, 0, 0, 1, 0, 0, 0, 1000, 3000, 0, 0), chunk('cue ', 1, 1, 3500, 'data', 0, 0, 3500),
  chunk('LIST', 'INFO', chunk('INAM', 'Fl\xFBte \x80\0'), chunk('ICMT', 'from /Users/ann/take.wav\0'))));
SCRIPT

lapwing encode own -o command --transcode
lapwing encode twice.wav -o command/twice.lpw --repeats
head -c -5000 command/music.lpw >cut.lpw
echo 'These are only words.' >words.txt
