"""Writes a short MIDI file of one track, with four instruments and drums, to the path that is given."""

import struct
import sys

events = [(0, 0xC0 + channel, program) for channel, program in enumerate((0, 19, 48, 73))]
for step in range(48):
    channel, key = (0, 1, 2, 3, 9)[step % 5], 38 + step * 7 % 40
    events += [(0, 0x90 + channel, key, 100), (18, 0x80 + channel, key, 0)]
track = b"".join(map(bytes, events)) + bytes((0, 0xFF, 0x2F, 0))
with open(sys.argv[1], "wb") as out:
    out.write(struct.pack(">4sI3H4sI", b"MThd", 6, 0, 1, 96, b"MTrk", len(track)) + track)
