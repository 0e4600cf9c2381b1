export { findReferences, parse, type ParsedExpression, type Reference } from '@benchform/formula-grammar';
export { check, type CheckedExpression, type Expectations } from './expression/check';
export { type FieldTerm, partsOf, type Term, termsIn } from './check/terms';
export { type Step, trace } from './expression/explain';
export { leastSquares } from './number/statistics';
export { Qualified } from './values/qualified';
export { type Conversion, conversionBetween, differenceUnit, isKnownUnit } from './units';
export type { Diagnostic, Rewrite } from './check/context';
export { resolveReference } from './check/references';
export { compile } from './compile/compile';
export { type Work, workOf } from './compile/work';
export { type Evaluator, Frame } from './values/frame';
export { FUNCTION_GROUPS, FUNCTIONS } from './functions';
export { type FunctionDeclaration, signatureOf } from './functions/declaration';
export { fromNumber, toStoredNumber } from './number/convert';
export { Decimal, orderOf } from './number/decimal';
export { inRange } from './number/range';
export { toPlaces } from './number/rounding';
export { lastPlaceOf, type Precision, roundTo, toPaddedScientific, toPaddedText } from './number/precision';
export { isMeantAsQualified, outermostRoundings } from './expression/outermost';
export type { Choice, Degrees, Holding, Level, ScopeField } from './values/scope';
export { StepCounter, TooManySteps } from './basics/steps';
export { closestName } from './basics/suggest';
export { characterCount, isBlank, isTooLong } from './values/text';
export { Failure } from './basics/failure';
export type { Scalar, Value, ValueType } from './values/values';

/** A version records the edition it was published under, and must calculate by it for ever. */
export const LANGUAGE_EDITION = 1;
