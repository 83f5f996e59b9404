export {decode, decodeAudioBuffer} from './decode.js';
export {createPlayer} from './player.js';
