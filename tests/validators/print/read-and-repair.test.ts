import { strToU8, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { writeStl } from '../../../orchestrator/export/stl.ts';
import { DEFAULT_LIMITS } from '../../../protocol/limits.ts';
import { checkPrint, readMesh, repairMesh } from '../../../validators/print/index.ts';
import { CHUNK_BYTES } from '../../../validators/print/read/common.ts';
import { box, facetsOf, Manifold, meshOf, soupOf } from '../../support/solids.ts';
import { fuzzMeshFiles } from './fuzz.ts';

const cube = facetsOf(box([20.5, 20, 20]));
const binary = () => Buffer.from(writeStl(soupOf(cube)));
const facetText = (facet) =>
  `facet normal 0 0 0\n outer loop\n${facet.map((point) => `  vertex ${point.join(' ')}\n`).join('')} endloop\nendfacet\n`;
const ascii = (facets = cube, name = 'cube') => `solid ${name}\n${facets.map(facetText).join('')}endsolid ${name}\n`;
const read = (content, limits = DEFAULT_LIMITS) => readMesh(Buffer.from(content), 'part.stl', limits);
const edited = (edit) => {
  const bytes = binary();
  edit(bytes);
  return bytes;
};

describe('STL', () => {
  it.each([
    ['binary', binary()],
    ['a binary header that starts with solid', edited((bytes) => bytes.write('solid cube\nfacet normal 0 0 1\n'))],
    [
      'binary with a NaN normal and a last newline',
      Buffer.concat([edited((bytes) => bytes.writeFloatLE(Number.NaN, 84)), Buffer.from('\r\n')]),
    ],
    ['capitals', ascii().toUpperCase()],
    ['a byte-order mark and CRLF', `\uFEFF${ascii().replaceAll('\n', '\r\n')}`],
    ['old Mac line ends and tabs', ascii().replaceAll('\n', '\r').replaceAll(' ', '\t')],
    ['one line', ascii().replaceAll('\n', ' ')],
    ['UTF-16', Buffer.from(`\uFEFF${ascii()}`, 'utf16le')],
    ['exponents', ascii().replaceAll('20.5', '+2.05E+001')],
    ['decimal commas', ascii().replaceAll('20.5', '20,5')],
    ['keywords in the name', ascii(cube, 'my vertex facet part')],
    ['several solids', ascii(cube.slice(0, 5)) + ascii(cube.slice(5))],
  ])('reads %s', (_, content) => {
    expect([...read(content).positions]).toEqual(cube.flat(2));
  });

  it('reads ASCII that is longer than one chunk', () => {
    const facets = facetsOf(Manifold.sphere(10, 140));
    const text = ascii(facets);
    expect(text.length).toBeGreaterThan(2 * CHUNK_BYTES);
    expect(Buffer.compare(Buffer.from(read(text).positions.buffer), Buffer.from(soupOf(facets).positions.buffer))).toBe(
      0,
    );
  });

  it.each([
    ['', /is empty/],
    [ascii([]), /no triangles/],
    [binary().subarray(0, 400), /truncated.*says 12, and it holds 6/],
    [binary().subarray(0, 40), /truncated/],
    [edited((bytes) => bytes.writeUInt32LE(4e9, 80)), /false triangle count/],
    [edited((bytes) => bytes.writeUInt32LE(11, 80)), /false triangle count/],
    [edited((bytes) => bytes.write('solid cube')).subarray(0, 400), /truncated/],
    [edited((bytes) => bytes.writeFloatLE(Number.NaN, 100)), /NaN/],
    [edited((bytes) => bytes.writeFloatLE(Infinity, 100)), /out of range/],
    [ascii().replace('20.5', 'nan'), /not a number \("nan"\)/],
    [ascii().slice(0, 500), /truncated/],
    [ascii().replace('endsolid cube\n', ''), /truncated/],
    [ascii() + ascii().slice(0, 40), /truncated/],
    [ascii().replace(/ {2}vertex.*\n/, ''), /triangle 1 has 2 vertices/],
    ['v 0 0 0\n'.repeat(40), /not an STL or 3MF/],
  ])('refuses a bad file by name (%#)', (content, reason) => {
    expect(() => read(content)).toThrow(/^part\.stl /);
    expect(() => read(content)).toThrow(reason);
  });

  it('names the triangle limit', () => {
    for (const content of [binary(), ascii()]) {
      expect(() => read(content, { ...DEFAULT_LIMITS, mesh_triangles: 11 })).toThrow(/limit of 11 triangles/);
    }
  });
});

it('gives finite figures or a plain refusal for any damage to an STL or a 3MF', async () => {
  const { analysed, refused } = await fuzzMeshFiles(4, 50);
  expect(Math.min(analysed, refused)).toBeGreaterThan(5);
});

describe('3MF', () => {
  const { positions, indices } = meshOf(box([1, 1, 1]));
  const rows = (values, row) =>
    Array.from({ length: values.length / 3 }, (_, at) => row(...values.subarray(3 * at, 3 * at + 3))).join('');
  const unitCube = `<object id="1"><mesh><vertices>${rows(positions, (x, y, z) => `<vertex x="${x}" y="${y}" z="${z}"/>`)}</vertices>
    <triangles>${rows(indices, (a, b, c) => `<triangle v1="${a}" v2="${b}" v3="${c}"/>`)}</triangles></mesh></object>`;
  const model = (resources, build, attributes = '') =>
    strToU8(
      `<?xml version="1.0"?><model ${attributes}><resources>${resources}</resources><build>${build}</build></model>`,
    );
  const archive = (...parts) => zipSync({ '3D/3dmodel.model': model(...parts) });
  const ITEM = '<item objectid="1"/>';

  it.each([
    ['inch', 25.4],
    ['centimeter', 10],
    ['meter', 1000],
    ['micron', 0.001],
    ['foot', 304.8],
  ])('scales from %s', (unit, side) => {
    expect(Math.max(...read(archive(unitCube, ITEM, `unit="${unit}"`)).positions)).toBe(Math.fround(side));
  });

  it('applies a component and then its item, and keeps a mirrored part the right way out', async () => {
    const stretched =
      '<object id="2"><components><component objectid="1" transform="-3 0 0 0 2 0 0 0 1 5 0 0"/></components></object>';
    const mesh = read(
      archive(unitCube + stretched, '<item objectid="2" transform="0 1 0 -1 0 0 0 0 1 0 0 7"/>', 'unit="centimeter"'),
    );
    expect(await checkPrint(mesh)).toMatchObject({ size_mm: [20, 30, 10], volume_mm3: 6000, findings: [] });
    expect([...mesh.positions.subarray(0, 3)]).toEqual([0, 50, 70]);
  });

  it('follows the relationship, and objects in other parts', () => {
    const files = {
      '_rels/.rels': strToU8(
        '<Relationships><Relationship Target="/Main.model" Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/></Relationships>',
      ),
      'Main.model': model(
        '<object id="1"><components><component objectid="1" p:path="/3D/Objects/a.model"/></components></object>',
        ITEM + ITEM,
      ),
      '3D/Objects/a.model': model(unitCube, ''),
    };
    expect(read(zipSync(files)).indices).toHaveLength(72);
  });

  /** A cube and a second one twice its size, as one object whose volumes are described beside it. */
  function slicerProject(secondVolume, config = 'Slic3r_PE_model') {
    const pair = unitCube
      .replace(
        '</vertices>',
        `${rows(positions, (x, y, z) => `<vertex x="${2 * x + 3}" y="${2 * y}" z="${2 * z}"/>`)}$&`,
      )
      .replace(
        '</triangles>',
        `${rows(
          indices.map((at) => at + positions.length / 3),
          (a, b, c) => `<triangle v1="${a}" v2="${b}" v3="${c}"/>`,
        )}$&`,
      );
    const volumes = `${volumeOf(0, 'volume_type', 'ModelPart')}${secondVolume}`;
    return zipSync({
      '3D/3dmodel.model': model(pair, ITEM),
      [`Metadata/${config}.config`]: strToU8(`<config><object id="1">${volumes}</object></config>`),
    });
  }
  const volumeOf = (first, key, value) =>
    `<volume firstid="${first}" lastid="${first + 11}"><metadata type="volume" key="${key}" value="${value}"/></volume>`;

  it.each([
    ['volume_type', 'ModelPart', 9],
    ['volume_type', 'SupportBlocker', 1],
    ['volume_type', 'ParameterModifier', 1],
    ['modifier', '1', 1],
  ])("of a slicer's project, with %s %s, counts only what is printed", async (key, value, volume_mm3) => {
    expect(await checkPrint(read(slicerProject(volumeOf(12, key, value))))).toMatchObject({ volume_mm3 });
  });

  it.each([
    [slicerProject(volumeOf(12, 'volume_type', 'NegativeVolume')), /negative volume/],
    [slicerProject('<part id="2" subtype="negative_part"/>', 'model_settings'), /negative volume/],
    [archive(unitCube, ITEM).subarray(0, 200), /truncated or damaged/],
    [zipSync({ 'notes.txt': strToU8('hello') }), /lacks 3d\/3dmodel.model/],
    [archive(unitCube, ''), /no triangles/],
    [archive(unitCube, '<item objectid="9"/>'), /object 9/],
    [archive(unitCube.replace('x="1"', 'x="NaN"'), ITEM), /NaN/],
    [archive(unitCube.replace(/v1="\d"/, 'v1="8"'), ITEM), /vertex that does not exist/],
    [archive(unitCube, ITEM, 'unit="cubit"'), /cubit/],
    [archive(unitCube, ITEM, 'requiredextensions="b" xmlns:b="http://x/beamlattice/2017"'), /beamlattice/],
    [archive(unitCube, '<item objectid="1">'), /damaged XML/],
    [archive('<object id="1"><components><component objectid="1"/></components></object>', ITEM), /contains itself/],
    [archive(unitCube, ITEM.repeat(100)), /limit of 1000 triangles/],
    [archive(unitCube + ' '.repeat(2e6), ITEM), /unpacks to more than the limit/],
  ])('refuses a bad archive (%#)', (content, reason) => {
    expect(() => read(content, { ...DEFAULT_LIMITS, mesh_triangles: 1000 })).toThrow(reason);
  });
});

describe('repair', () => {
  it('changes nothing in a sound mesh', () => {
    expect(repairMesh(soupOf(cube))).toMatchObject({ changes: [], remaining: [] });
  });

  it('welds, drops, turns and closes, and says so', async () => {
    const facets = facetsOf(box([20, 20, 20]).refine(4));
    facets[3] = facets[3].toReversed();
    facets[40] = facets[40].map((point, corner) => (corner ? point : point.map((value) => value + 0.004)));
    facets.splice(100, 2);
    facets.push(facets[150], [facets[0][0], facets[0][0], facets[0][1]]);
    const { mesh, changes, remaining } = repairMesh(soupOf(facets));
    expect(changes.join(' ')).toMatch(
      /^Welded.* 1 point.* 1 triangle with no area.* 1 repeated.*Turned 1 triangle.*Closed/,
    );
    expect(remaining).toEqual([]);
    expect(await checkPrint(mesh)).toMatchObject({ watertight: true, volume_mm3: expect.closeTo(8000, 0), score: 100 });
  });

  it('stitches a vertex that lies on the edge of a neighbour', async () => {
    const [[a, b, c], ...others] = cube;
    const middle = a.map((value, axis) => (value + b[axis]) / 2);
    const { mesh, remaining } = repairMesh(soupOf([[a, middle, c], [middle, b, c], ...others]));
    expect(remaining).toEqual([]);
    expect(await checkPrint(mesh)).toMatchObject({ watertight: true, volume_mm3: 8200, triangles: 14 });
  });

  it('does not guess at a missing side', () => {
    const { changes, remaining } = repairMesh(soupOf(cube.filter((facet) => facet.some(([, , z]) => z < 20))));
    expect([changes, remaining]).toEqual([[], ['Holes too large to close leave 4 open edges.']]);
  });
});
