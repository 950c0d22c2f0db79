/** `name`, or with " (1)", " (2)" and so on added if one of the others has it. */
export function freeName(name: string, others: readonly { name: string }[]): string {
  const taken = new Set(others.map((other) => other.name));
  let candidate = name;
  for (let copy = 1; taken.has(candidate); copy++) candidate = `${name} (${copy})`;
  return candidate;
}
