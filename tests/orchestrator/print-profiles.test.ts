import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { loadProfile } from '../../orchestrator/print/profile.ts';
import { printGuidance } from '../../orchestrator/print/prompt.ts';
import { scratchFolder } from '../support/cli.ts';

const VERSION_1 = 'tests/fixtures/formats/print-profile-v1.json';
const home = scratchFolder();
vi.stubEnv('PARTWRIGHT_HOME', home);

function loadText(text: string | Buffer) {
  writeFileSync(join(home, 'mine.json'), text);
  return loadProfile(join(home, 'mine.json'));
}

it('has a default, and joins a printer with a material', async () => {
  expect(await loadProfile()).toMatchObject({
    nozzle_mm: 0.4,
    layer_mm: 0.2,
    max_overhang_deg: 45,
    max_bridge_mm: 10,
    min_wall_mm: 0.8,
    bed_mm: [220, 220, 250],
    filament_diameter_mm: 1.75,
    material: 'PLA',
  });
  expect(await loadProfile('Prusa-MK4 + PETG')).toMatchObject({ bed_mm: [250, 210, 220], material: 'PETG' });
  for (const name of ['prusa', 'pla+petg', 'constructor', ''])
    await expect(loadProfile(name)).rejects.toThrow(/prusa-mk4/);
});

it('reads a version 1 profile, by path or by name, and puts its limits in the prompt', async () => {
  const profile = await loadProfile(VERSION_1);
  expect(profile).toMatchObject({
    name: 'workshop',
    material: 'PETG',
    nozzle_mm: 0.6,
    min_wall_mm: 1.2,
    max_bridge_mm: 25,
  });
  expect(printGuidance(profile)).toMatch(
    /250 x 210 x 200 mm.*1\.2 mm thick.*45°.*25 mm.*teardrop.*drain.*0\.25 mm.*user stated/s,
  );
  expect(await loadProfile(`${VERSION_1}+pla`)).toMatchObject({
    name: 'workshop+pla',
    material: 'PLA',
    nozzle_mm: 0.6,
  });
  cpSync(VERSION_1, join(home, 'printers', 'shop.json'));
  expect(await loadProfile('shop')).toEqual(profile);
  expect(await loadProfile('shop+abs')).toMatchObject({ nozzle_mm: 0.6, density_g_cm3: 1.04 });
});

it('reads a profile as people save it', async () => {
  const text = '\uFEFF{ // the big one\r\n "nozzle_mm": "0,6", "material": "abs", }';
  expect(await loadText(Buffer.from(text, 'utf16le'))).toMatchObject({
    name: 'mine',
    nozzle_mm: 0.6,
    density_g_cm3: 1.04,
  });
});

it.each([
  ['{"nozle_mm": 0.6}', /Did you mean "nozzle_mm"/],
  ['{"nozzle_mm": 0}', /nozzle_mm/],
  ['{"layer_mm": 0.5}', /can't lay 0.5 mm layers/],
  ['{"bed_mm": [200, 200]}', /bed_mm/],
  ['{"bed_mm": [200, 200, -1]}', /bed_mm/],
  ['{"version": 2}', /newer partwright/],
  ['{"extends": "nothing"}', /"nothing"/],
  ['[]', /JSON object/],
])('refuses %s', async (text, reason) => {
  await expect(loadText(text)).rejects.toThrow(reason);
});
