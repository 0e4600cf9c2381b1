export {
  closestName,
  type Conversion,
  conversionBetween,
  FUNCTION_GROUPS,
  type FunctionDeclaration,
  FUNCTIONS,
  isBlank,
  isKnownUnit,
  LANGUAGE_EDITION,
  type Rewrite,
  signatureOf,
  type Step,
  type ValueType,
} from '@benchform/formula';
export { roughSize } from './byte-size';
export { type Catalog, type CatalogField, catalogOf, type Series, seriesNameOf } from './catalog/catalog';
export { type Column, columnsOf } from './catalog/columns';
export { COMPARABLE, type Operator, OPERATORS } from './catalog/comparable';
export {
  agreed,
  conversionFrom,
  conversionInto,
  conversionOf,
  convertNumber,
  describeUnit,
} from './catalog/conversion';
export { isSingle, kindOf, unitOf, type ValueKind } from './catalog/value-kind';
export { acceptFields, keyProblem } from './draft/accept-fields';
export { addField, deleteField, moveField, updateField } from './draft/edit-fields';
export { readTemplateFile, type TemplateFile, writeTemplateFile } from './draft/template-file';
export { explainCell, explainDeeply, type ExplainedCell, type Working } from './explain/explain-cell';
export { type LineFit, lineFits } from './explain/line-fits';
export {
  allFields,
  type Check,
  type Choice,
  type Field,
  type FieldInput,
  type FieldTypeName,
  OPTION_NAMES,
  type OptionName,
} from './field';
export { FIELD_TYPES } from './field-types';
export type { ReferenceType } from './field-types/field-type';
export {
  isQualified,
  type QualifiedValue,
  readMaybeQualified,
  spellQualified,
} from './field-types/qualified';
export { normalKind, REFERENCE_NAMES } from './field-types/reference';
export { readTags, type Tag } from './field-types/tags';
export type { Edit, EditKind } from './form/apply-edits';
export { Calculation } from './form/calculate';
export type { Place } from './form/form-patch';
export {
  countedValues,
  failedConditions,
  type HiddenCell,
  hiddenCells,
  hiddenPaths,
} from './form/hidden-values';
export { LiveForm } from './form/live-form';
export { defaultReferences, type Reference, referencesIn } from './form/references';
export { cellOf, type Cells, copyCells, enteredCells, type Row, rowsOf } from './form/rows';
export { type Evaluation, finish, saveValues, startForm, testValues } from './form/save';
export { blocksSubmitting, flagOf, isFailure, isMissing } from './form/survey-rows';
export type { Change, ChangeKind } from './history/list-changes';
export { differingResults } from './history/differing-results';
export type { Conflict } from './history/merge';
export { Replay } from './history/replay';
export { Rewind } from './history/rewind';
export { Invalid } from './invalid';
export { cellPath, error, type Issue } from './issues';
export { isObject, type Json, type JsonObject, quote, sameJson } from './json';
export { limitExceeded, LIMITS } from './limits';
export { Refusal, type RefusalCode, refuseIfAny } from './refusal';
export {
  type BlockAttribute,
  blockIdOf,
  formBlock,
  isAllowedLink,
  readRichText,
  type RichText,
  richTextOf,
} from './rich-text';
export { publishingErrors } from './rules/publishing-errors';
export { unstorableText } from './storable';
export { type DateOrder, readDateText, readDateTimeText } from './typed-text/date';
export { digitsOf, doubtfulMark, type Marks, marksIn, roleOf } from './typed-text/decimal-marks';
export { type DecimalMark, readNumberText, unkeptLiteral } from './typed-text/number';
export { isSameUnit, splitUnit, unitOfField, unitSpelling } from './typed-text/unit';
export { type PastedColumn, readTypedNumber, type Writing, writingsOf } from './typed-text/writing';
export { splitMeasure } from './typed-text/measure';
export { impactOn } from './upgrade/impact';
export { miscarriedValues } from './upgrade/miscarried-values';
export { forEachPair } from './upgrade/upgrade-changes';
export { upgradeValues } from './upgrade/upgrade-values';
export { readUuid, uuidsFrom } from './uuid';
export { type CompiledVersion, compileVersion } from './version/compile-version';
export type { EarlierRelease } from './version/compile-formulas';
export { convertsWell } from './version/converts-well';
export { diffVersions, type FieldChange, type FieldChangeKind } from './version/diff-versions';
export { fieldsInScope } from './version/fields-in-scope';
export { type FormLevel, isFormula, isTable, type PlacedField, type PlacedTable } from './version/layout';
export { LIFECYCLE, type VersionAction, type VersionStatus } from './version/lifecycle';
export {
  acceptTestCase,
  type Expectation,
  runTestCase,
  type TestCase,
  type TestOutcome,
} from './version/test-cases';
export { type FormulaCheck, type Purpose, validateFormula } from './version/validate-formula';
