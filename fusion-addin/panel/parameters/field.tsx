import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type {
  ChoiceParameter,
  NumberParameter,
  ParameterValue,
  Polygon,
  ScriptParameter,
} from '../../../protocol/parameters.ts';
import { figure } from '../../../protocol/wording.ts';
import { sentenceCase } from '../format.ts';
import { setParameter, storedValue } from '../state/part.ts';
import { state } from '../state/store.ts';
import { ImageInput } from './image-input.tsx';
import { PolygonInput } from './polygon-input.tsx';

interface InputProps<Parameter> {
  id: string;
  parameter: Parameter;
  /** The draft's value, which may still be text as it was typed, or else the script's. */
  value: ParameterValue;
  onChange(value: ParameterValue): void;
}

interface TypedProps {
  id: string;
  text: string;
  unit?: string;
  maxLength?: number;
  isNumber?: boolean;
  onEnter(text: string): void;
}

/** Reports on Enter or on leaving, since half of "120" is a different size. The server reads units and commas. */
function Typed({ id, text, unit, maxLength, isNumber, onEnter }: TypedProps): JSX.Element {
  const [typing, setTyping] = useState<string | null>(null);
  const finish = (): void => {
    if (typing !== null) onEnter(typing);
    setTyping(null);
  };
  return (
    <span class={isNumber ? 'typed number' : 'typed'}>
      <input
        id={id}
        type="text"
        autocomplete="off"
        maxLength={maxLength}
        value={typing ?? text}
        onInput={(event) => setTyping(event.currentTarget.value)}
        onKeyDown={(event) => event.key === 'Enter' && !event.isComposing && finish()}
        onBlur={finish}
      />
      {unit && <span class="muted">{unit}</span>}
    </span>
  );
}

/** A slider counts its steps from its start, so unless the script sets the step, that is moved to a round figure. */
function stopsOf(min: number, max: number, { step, integer }: NumberParameter): { min: number; step: number } {
  if (step) return { min, step };
  const stepsPerUnit = integer || max - min > 20 ? 1 : max - min > 2 ? 10 : 100;
  return { min: Math.ceil(Number(figure(min * stepsPerUnit, 6))) / stepsPerUnit, step: 1 / stepsPerUnit };
}

function NumberInput({ id, parameter, value, onChange }: InputProps<NumberParameter>): JSX.Element {
  const { min, max, unit } = parameter;
  const isRead = !state.isRebuilding && !state.draftError;
  const number = typeof value === 'number' ? value : parameter.value;
  const text = typeof value === 'number' || isRead ? figure(number, 4) : String(value);
  return (
    <>
      <Typed id={id} text={text} unit={unit === 'deg' ? '°' : (unit ?? undefined)} isNumber onEnter={onChange} />
      {min !== undefined && max !== undefined && (
        <input
          type="range"
          aria-labelledby={`${id}-label`}
          {...stopsOf(min, max, parameter)}
          max={max}
          value={number}
          style={{ '--filled': `${((number - min) / (max - min)) * 100}%` }}
          onInput={(event) => onChange(event.currentTarget.valueAsNumber)}
        />
      )}
    </>
  );
}

function ChoiceInput({ id, parameter: { choices }, value, onChange }: InputProps<ChoiceParameter>): JSX.Element {
  return (
    <select
      id={id}
      value={String(value)}
      onChange={(event) => onChange(choices[event.currentTarget.selectedIndex]!.value)}
    >
      {choices.map((choice) => (
        <option key={choice.value} value={String(choice.value)}>
          {choice.label}
        </option>
      ))}
    </select>
  );
}

function Input(props: InputProps<ScriptParameter>): JSX.Element {
  const { id, parameter, value, onChange } = props;
  switch (parameter.kind) {
    case 'number':
      return <NumberInput {...props} parameter={parameter} />;
    case 'choice':
      return <ChoiceInput {...props} parameter={parameter} />;
    case 'boolean':
      return (
        <input
          id={id}
          type="checkbox"
          checked={value === true}
          onChange={(event) => onChange(event.currentTarget.checked)}
        />
      );
    case 'text':
      return <Typed id={id} text={String(value)} maxLength={parameter.max_length} onEnter={onChange} />;
    case 'vector':
      return <Typed id={id} text={Array.isArray(value) ? `[${value.join(', ')}]` : String(value)} onEnter={onChange} />;
    case 'image':
      return <ImageInput id={id} image={parameter.value} onChange={onChange} />;
    case 'polygon':
      return <PolygonInput parameter={parameter} corners={value as Polygon} onChange={onChange} />;
  }
}

export function Field({ parameter }: { parameter: ScriptParameter }): JSX.Element {
  const { name, description, unused } = parameter;
  const id = `parameter-${name}`;
  return (
    <div class={name in state.draft ? 'field changed' : 'field'}>
      <label id={`${id}-label`} for={id} title={name}>
        {description || sentenceCase(name)}
      </label>
      <Input
        id={id}
        parameter={parameter}
        value={state.draft[name] ?? storedValue(name) ?? parameter.value}
        onChange={(value) => setParameter(name, value)}
      />
      {unused && <small class="unsure">The script never uses this.</small>}
    </div>
  );
}
