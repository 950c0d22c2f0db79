const LONGEST_NAME = 60;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;

/** A name that is one harmless file name on Windows, macOS and Linux, and needs no quotes in a shell. */
export function safeName(name: string): string {
  const plain = name.normalize('NFC').replace(/[^\p{L}\p{M}\p{N}_.-]+/gu, '-');
  const trimmed = [...plain.replace(/^[.-]+/, '')].slice(0, LONGEST_NAME).join('');
  const safe = trimmed.replace(/[.-]+$/, '') || 'part';
  return WINDOWS_DEVICE.test(safe) ? `part-${safe}` : safe;
}

/** Safe names that differ in more than case, since most file systems ignore it. */
export function uniqueNames(names: string[]): string[] {
  const taken = new Set<string>();
  const lastCopies = new Map<string, number>();
  return names.map(safeName).map((name) => {
    let unique = name;
    let copy = lastCopies.get(name) ?? 1;
    while (taken.has(unique.toLowerCase())) unique = `${name}-${++copy}`;
    lastCopies.set(name, copy);
    taken.add(unique.toLowerCase());
    return unique;
  });
}
