import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { UserError } from '../../../protocol/errors.ts';
import { describeRequirement, parseRequirements, readRequirements } from '../../../validators/requirements/index.ts';
import { PARTS } from './parts.ts';

const HOLES = '{"kind": "holes", "diameter_mm": 5.2, "through": true}';

it.each([
  `[${HOLES}]`,
  HOLES,
  `{"$schema": "x", "version": 1, "requirements": [${HOLES}]}`,
  `// Bore\n[${HOLES}, /* last */]\n`,
  `\`\`\`json\n[${HOLES}]\n\`\`\``,
  `[${HOLES.replace(/"(\w+)"/g, '“$1”').replaceAll(' ', '\u00a0')}]`,
  '[{"kind": " Holes", "diameter_mm": "5,2 mm", "through": "TRUE", "count": null, "positions_mm": []}]',
])('reads %j', (text) => {
  expect(readRequirements(text, 'a.json')).toEqual([{ kind: 'holes', diameter_mm: 5.2, through: true }]);
});

it.each([
  `${HOLES}\n\n${HOLES}\n`,
  `// Bores\r\n${HOLES} // left\r\n/* right */\r\n${HOLES} // last`,
  `${HOLES},\n${HOLES},`,
])('reads one requirement a line from %j', (text) => {
  expect(readRequirements(text, 'a.json')).toHaveLength(2);
});

it.each([
  ['', 'no requirements'],
  ['{"requirements": []}', 'no requirements'],
  ['[\n{"kind": "bodies"\n"count": 1}]', 'line 3'],
  [`${HOLES}\n${HOLES}\n/* ${HOLES}`, 'not valid JSON'],
  ['size: 50', 'not valid JSON'],
  ['['.repeat(100_000), 'nested too deeply'],
  ['{"size_mm": [1, 2, 3]}', 'must be a list of requirements'],
  [`{"version": 2, "requirements": [${HOLES}]}`, 'version 2'],
  [`{"requirements": [${HOLES}], "tolerance": 1}`, 'unknown key "tolerance"'],
  ['[5]', 'requirement 1 must be an object'],
  ['[{"count": 1}]', 'no "kind"'],
  ['[{"kind": "hole"}]', 'Did you mean "holes"?'],
  [
    `[${HOLES}, {"kind": "holes", "diameter_mm": 5, "depht_mm": 3}]`,
    'requirement 2 (holes) has the unknown key "depht_mm". Did you mean "depth_mm"?',
  ],
  ['[{"kind": "holes", "diameter": 5}]', 'Did you mean "diameter_mm"?'],
  ['[{"kind": "holes", "diameter_mm": 5,\n"diameter_mm": 6}]', '"diameter_mm" twice, on line 2'],
  ['[{"kind": "holes"}]', 'needs diameter_mm'],
  ['[{"kind": "holes", "diameter_mm": -5}]', 'diameter_mm'],
  ['[{"kind": "holes", "diameter_mm": "2 in"}]', 'diameter_mm'],
  ['[{"kind": "volume", "volume_mm3": "1,250"}]', 'volume_mm3'],
  ['[{"kind": "bodies", "count": 1.5}]', 'count'],
  ['[{"kind": "holes", "diameter_mm": 5, "side": "up"}]', 'side'],
  ['[{"kind": "points", "are": "solid", "points_mm": [[1, 2]]}]', 'points_mm'],
  ['[{"kind": "size"}]', 'at least one of'],
  ['[{"kind": "holes", "diameter_mm": 5, "count": 1, "positions_mm": [[1, 1], [9, 9]]}]', '2 positions'],
])('refuses %#', (text, mentions) => {
  expect(() => readRequirements(text, 'a.json')).toThrow(UserError);
  expect(() => readRequirements(text, 'a.json')).toThrow(mentions);
});

it('accepts requirements of every kind unchanged', () => {
  const all = JSON.parse(JSON.stringify(PARTS.flatMap((part) => part.requirements)));
  expect(parseRequirements(all, 'the list')).toEqual(all);
});

it('puts a requirement in words', () => {
  expect(
    describeRequirement({ kind: 'holes', body: 'Lid', count: 4, diameter_mm: 5, through: true, spacing_mm: [58, 49] }),
  ).toBe('body "Lid": 4 holes Ø5 mm, through, 58 × 49 mm apart');
});

it('reads every kind from a file of version 1', () => {
  const text = readFileSync(new URL('../../fixtures/formats/requirements-v1.json', import.meta.url), 'utf8');
  expect(readRequirements(text, 'a.json')).toEqual(JSON.parse(text).requirements);
});

it('tells what points stand for, as it was written', () => {
  const text = '[{"kind": "points", "are": "empty", "points_mm": [[1, 2, 3]], "shows": "Keyway 3 mm deep"}]';
  expect(readRequirements(text, 'a.json').map(describeRequirement)).toEqual([
    'Keyway 3 mm deep: empty at (1, 2, 3) from the lowest corner',
  ]);
});
