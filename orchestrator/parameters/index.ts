export { applyParameters } from './apply.ts';
export { PARAMETER_CONVENTIONS } from './conventions.ts';
export { readParameters, unusedParameterWarnings } from './read.ts';
export { allowedValues } from './values.ts';
