// For .ci/gdx: the folder has the decoded music, and what the example game played.

import assert from 'node:assert/strict';
import {readFileSync} from 'node:fs';
import {join} from 'node:path';
import {floats, missingJoints} from './gdx-music.mjs';

const folder = process.argv[2];
assert.deepEqual(missingJoints(folder, floats(readFileSync(join(folder, 'heard.f32'))), 0), []);
