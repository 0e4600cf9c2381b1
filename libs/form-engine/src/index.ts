export {
  closestName,
  type Conversion,
  conversionBetween,
  differenceUnit,
  DECLARATIONS,
  FUNCTION_GROUPS,
  type FunctionDeclaration,
  FUNCTIONS,
  isBlank,
  isKnownUnit,
  LANGUAGE_EDITION,
  type Rewrite,
  signatureOf,
  type ValueType,
} from '@benchform/formula';
export { roughSize } from './basics/byte-size';
export {
  type Catalog,
  type CatalogField,
  catalogOf,
  type Series,
  seriesNameOf,
} from './layout/catalog/catalog';
export { type Column, columnsOf } from './layout/catalog/columns';
export {
  agreed,
  conversionFrom,
  conversionInto,
  conversionOf,
  convertNumber,
  describeUnit,
} from './layout/catalog/conversion';
export {
  COMPARABLE,
  isSingle,
  kindOf,
  type Operator,
  OPERATORS,
  unitOf,
  type ValueKind,
} from './layout/catalog/value-kind';
export { acceptFields, keyProblem } from './design/draft/accept-fields';
export { addField, deleteField, moveField, updateField } from './design/draft/edit-fields';
export { readTemplateFile, type TemplateFile, writeTemplateFile } from './design/draft/template-file';
export { explainCell, explainDeeply, type ExplainedCell, type Working } from './form/explain/explain-cell';
export { type CurvePlot, heldCurves, plotOfLine } from './form/explain/curve-plots';
export { equationOf, isCurve, type StoredCurve } from './values/stored-curve';
export { type LineFit, lineFits } from './form/explain/line-fits';
export {
  allFields,
  type Check,
  type Choice,
  type Field,
  type FieldInput,
  type FieldTypeName,
} from './fields/field';
export { OPTION_NAMES, type OptionName } from './fields/options';
export { FIELD_TYPES } from './fields/types';
export type { ReferenceType } from './fields/types/field-type';
export {
  isQualified,
  type QualifiedValue,
  readMaybeQualified,
  spellQualified,
} from './fields/types/qualified';
export { normalKind, REFERENCE_NAMES } from './fields/types/reference';
export { readTags, type Tag } from './fields/types/tags';
export type { Edit, EditKind } from './values/apply-edits';
export { Calculation } from './form/calculate';
export type { Place } from './values/form-patch';
export {
  countedValues,
  failedConditions,
  type HiddenCell,
  hiddenCells,
  hiddenPaths,
} from './form/hidden-values';
export { LiveForm } from './form/live-form';
export { defaultReferences, type Reference, referencesIn } from './form/references';
export { cellOf, type Cells, copyCells, type Row, rowsOf } from './values/rows';
export { type Evaluation, finish, saveValues, startForm, testValues } from './form/save';
export { blocksSubmitting, flagOf, isFailure, isMissing } from './values/survey-rows';
export type { Change, ChangeKind } from './values/changes/list-changes';
export { differingResults } from './values/changes/differing-results';
export { Replay } from './history/replay';
export { Rewind } from './history/rewind';
export { Invalid } from './basics/invalid';
export { cellPath, error, type Issue } from './basics/issues';
export { isObject, type Json, type JsonObject, quote, sameJson } from './basics/json';
export { limitExceeded, LIMITS } from './basics/limits';
export { Refusal, type RefusalCode, refuseIfAny } from './basics/refusal';
export {
  type BlockAttribute,
  blockIdOf,
  formBlock,
  isAllowedLink,
  readRichText,
  type RichText,
  richTextOf,
} from './fields/rich-text';
export { publishingErrors } from './version/rules/publishing-errors';
export { unstorableText } from './basics/storable';
export { type DateOrder, readDateText, readDateTimeText } from './fields/typed-text/date';
export { readTimeText } from './fields/typed-text/time';
export { digitsOf, doubtfulMark, type Marks, marksIn, roleOf } from './fields/typed-text/decimal-marks';
export { type DecimalMark, readNumberText, unkeptLiteral } from './fields/typed-text/number';
export { isSameUnit, splitUnit, unitOfField, unitSpelling } from './fields/typed-text/unit';
export { readAsTyped, readTypedNumber, type Writing, writingsOf } from './fields/typed-text/writing';
export { type TypedNumber, withDigitsOf } from './fields/typed-text/digits';
export {
  keepsDigits,
  typedAsSent,
  typedCells,
  type TypedDigits,
  typedDigitsOf,
  typedOf,
  withoutDigits,
  withTypedDigits,
} from './values/typed-digits';
export { displayCells, displayValues, type CellText, cellTextsOf } from './form/shown/display-values';
export { enteredText, spellNumber } from './form/shown/figures';
export { shownNumber } from './form/shown/shown-number';
export { splitMeasure } from './fields/typed-text/measure';
export { impactOn } from './upgrade/impact';
export { miscarriedValues } from './upgrade/miscarried-values';
export { upgradeValues } from './upgrade/upgrade-values';
export { readUuid, uuidsFrom } from './basics/uuid';
export { type CompiledVersion, compileVersion } from './version/compile-version';
export type { EarlierRelease } from './version/compile-formulas';
export { judgedUnrounded } from './design/judged-unrounded';
export { convertsWell } from './design/converts-well';
export { diffVersions, type FieldChange, type FieldChangeKind } from './design/diff/diff-versions';
export { fieldsInScope } from './layout/fields-in-scope';
export { type FormLevel, isFormula, isTable, type PlacedField, type PlacedTable } from './layout/layout';
export { LIFECYCLE, type VersionAction, type VersionStatus } from './design/lifecycle';
export { acceptTestCase, importTestCase, runTestCase, type TestCase } from './design/test-cases';
export { type FormulaCheck, type Purpose, validateFormula } from './design/validate-formula';
