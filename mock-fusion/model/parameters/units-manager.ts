import { ApiObject } from '../api-object.ts';
import { FusionError, fusionError } from '../outcomes.ts';
import { evaluateFormula, readUnit, TEXT_UNIT, withUnitShown } from './formula.ts';
import type { ParameterTable } from './parameter-table.ts';
import { ANGLE, sameDimension, UNITS } from './quantity.ts';
import { replaceNames } from './tokens.ts';

const INTERNAL_UNITS = 'InternalUnits';
/** In the order of `DistanceUnits`. */
export const DISTANCE_UNITS = ['mm', 'cm', 'm', 'in', 'ft', 'yd', 'micron', 'hm', 'mi', 'mil', 'nauticalMile'];
const LAST_MASS_UNIT = 5;
/** The `DistanceUnits` and `MassUnits` of each member of `UnitSystems` after the custom one. */
const UNIT_SYSTEMS = [
  { distance: 0, mass: 0 },
  { distance: 1, mass: 0 },
  { distance: 2, mass: 1 },
  { distance: 3, mass: 3 },
  { distance: 4, mass: 2 },
];
/** Members of `BooleanOptions`. */
const DEFAULT_OPTION = 0;
const TRUE_OPTION = 1;

const isInternal = (units: string) => units.toLowerCase() === INTERNAL_UNITS.toLowerCase();

export abstract class UnitsManager extends ApiObject {
  readonly internalUnits = INTERNAL_UNITS;

  constructor(protected readonly table: ParameterTable) {
    super();
  }

  abstract get defaultLengthUnits(): string;

  get product(): ApiObject {
    return this.table.host.design;
  }

  isValidExpression(expression: string, units: string): boolean {
    try {
      this.read(expression, units);
      return true;
    } catch (error) {
      if (error instanceof FusionError) return false;
      throw error;
    }
  }

  evaluateExpression(expression: string, units: string): number {
    const result = this.read(expression, units);
    if (typeof result === 'string') throw fusionError(`invalid expression "${expression}": it is text`);
    return result.value;
  }

  convert(value: number, inputUnits: string, outputUnits: string): number {
    const [from, to] = [inputUnits, outputUnits].map((units) =>
      isInternal(units) ? undefined : readUnit(this.resolve(units)),
    );
    if (from && to && !sameDimension(from.dimension, to.dimension)) {
      throw fusionError('The input and output units are not compatible', 6);
    }
    return (value * (from?.value ?? 1)) / (to?.value ?? 1);
  }

  formatUnits(units: string): string {
    const resolved = this.resolve(units);
    readUnit(resolved);
    return this.withSymbols(resolved);
  }

  standardizeExpression(expression: string, units: string): string {
    this.read(expression, units);
    return this.withSymbols(withUnitShown(expression, this.resolve(units)));
  }

  /** The defaults are those of a fresh Fusion: three decimals, one for angles, and trailing zeros down to two. */
  formatValue(
    value: number,
    units: string,
    precision: number,
    showTrailingZeros: number,
    minimumPrecision: number,
    showUnits: boolean,
  ): string {
    const unit = readUnit(this.resolve(units));
    const usual = sameDimension(unit.dimension, ANGLE) ? 1 : 3;
    let decimals = precision < 0 ? usual : Math.min(precision, 9);
    const fewest = minimumPrecision < 0 ? 2 : minimumPrecision;
    const show = () => (value / unit.value).toFixed(decimals);
    while (showTrailingZeros !== TRUE_OPTION && decimals > fewest && show().endsWith('0')) decimals--;
    return showUnits ? `${show()} ${this.formatUnits(units)}`.trim() : show();
  }

  formatInternalValue(value: number, units: string, showUnits: boolean): string {
    return this.formatValue(value, units, -1, DEFAULT_OPTION, -1, showUnits);
  }

  private resolve(units: string): string {
    if (units === 'DefaultDistance') return this.defaultLengthUnits;
    return isInternal(units) ? '' : units;
  }

  private read(expression: string, units: string) {
    return evaluateFormula(expression, this.resolve(units) || null, this.table);
  }

  private withSymbols(source: string): string {
    if (source === TEXT_UNIT) return source;
    return replaceNames(source, (name) => (this.table.named(name) ? name : (UNITS.get(name)?.symbol ?? name)));
  }
}

export class FusionUnitsManager extends UnitsManager {
  private distance = 0;
  private mass = 0;

  get design(): ApiObject {
    return this.product;
  }

  get defaultLengthUnits(): string {
    return DISTANCE_UNITS[this.distance]!;
  }

  get distanceDisplayUnits(): number {
    return this.distance;
  }

  set distanceDisplayUnits(units: number) {
    if (!DISTANCE_UNITS[units]) throw fusionError('invalid argument value');
    this.distance = units;
  }

  get massDisplayUnits(): number {
    return this.mass;
  }

  set massDisplayUnits(units: number) {
    if (units < 0 || units > LAST_MASS_UNIT) throw fusionError('invalid argument value');
    this.mass = units;
  }

  get unitSystem(): number {
    return UNIT_SYSTEMS.findIndex(({ distance, mass }) => distance === this.distance && mass === this.mass) + 1;
  }

  set unitSystem(system: number) {
    if (system === 0) return;
    const units = UNIT_SYSTEMS[system - 1];
    if (!units) throw fusionError('invalid argument value');
    this.distance = units.distance;
    this.mass = units.mass;
  }
}
