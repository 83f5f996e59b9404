// Assertions for the checks that also run in a page.

export function expect(condition, message) {
  if (!condition) throw new Error(message);
}

export function expectEqual(actual, expected, what) {
  const [a, b] = [actual, expected].map(value => JSON.stringify(value));
  expect(a === b, `${what}: ${a} instead of ${b}`);
}

export const failureOf = promise => promise.then(() => expect(false, 'it should have failed'), error => error);

/** The first frame at which channels differ from interleaved samples by more than a tolerance, or their length. */
export function agreement(channelData, interleaved, tolerance) {
  const close = (channel, c, i) => Math.abs(channel[i] - interleaved[i * channelData.length + c]) <= tolerance;
  let i = 0;
  while (i < channelData[0].length && channelData.every((channel, c) => close(channel, c, i))) i++;
  return i;
}
