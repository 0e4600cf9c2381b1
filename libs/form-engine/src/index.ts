export {
  closestName,
  type Conversion,
  conversionBetween,
  isKnownUnit,
  type Step,
  FUNCTION_GROUPS,
  FUNCTIONS,
  type FunctionDeclaration,
  isBlank,
  LANGUAGE_EDITION,
  signatureOf,
  type ValueType,
} from '@benchform/formula';
export { acceptFields, keyProblem } from './draft/accept-fields';
export { addField, deleteField, moveField, updateField } from './draft/edit-fields';
export { allFields, type Check, type Choice, type Field, type FieldInput, type FieldTypeName } from './field';
export { FIELD_TYPES } from './field-types';
export type { Edit, EditKind } from './form/apply-edits';
export type { Cells, Row } from './form/rows';
export { type Evaluation, finish, saveValues, startForm, testValues } from './form/save';
export { blocksSubmitting, flagOf, isMissing } from './form/survey-rows';
export type { Change, ChangeKind } from './history/list-changes';
export type { Conflict } from './history/merge';
export { roughSize } from './byte-size';
export { Replay } from './history/replay';
export { Rewind } from './history/rewind';
export { Invalid } from './invalid';
export { error, type Issue } from './issues';
export { isObject, type Json, type JsonObject, quote, sameJson } from './json';
export { limitExceeded, LIMITS } from './limits';
export { Refusal, type RefusalCode, refuseIfAny } from './refusal';
export { publishingErrors } from './rules/publishing-errors';
export { unstorableText } from './storable';
export { readDateTimeText } from './typed-text/date';
export { readUuid, uuidsFrom } from './uuid';
export { type CompiledVersion, compileVersion } from './version/compile-version';
export { LIFECYCLE, type VersionAction, type VersionStatus } from './version/lifecycle';
export { type FormulaCheck, type Purpose, validateFormula } from './version/validate-formula';
export { OPTION_NAMES, type OptionName } from './field';
export { readTemplateFile, type TemplateFile, writeTemplateFile } from './draft/template-file';
export type { Place } from './form/form-patch';
export { LiveForm } from './form/live-form';
export { cellOf, enteredCells, rowsOf } from './form/rows';
export { cellPath } from './issues';
export { type DateOrder, readDateText } from './typed-text/date';
export { type DecimalMark, readNumberText, unkeptLiteral } from './typed-text/number';
export { type FormLevel, isFormula, isTable, type PlacedField, type PlacedTable } from './version/layout';
export type { ReferenceType } from './field-types/field-type';
export { normalKind, REFERENCE_NAMES } from './field-types/reference';
export { readTags, type Tag } from './field-types/tags';
export { defaultReferences, type Reference, referencesIn } from './form/references';
export {
  type BlockAttribute,
  blockIdOf,
  formBlock,
  isAllowedLink,
  readRichText,
  type RichText,
  richTextOf,
} from './rich-text';
export { fieldsInScope } from './version/fields-in-scope';
export { type Catalog, type CatalogField, catalogOf, type Series, seriesNameOf } from './catalog/catalog';
export { type Column, columnsOf } from './catalog/columns';
export { isSingle, kindOf, unitOf, type ValueKind } from './catalog/value-kind';
export { COMPARABLE, type Operator, OPERATORS } from './catalog/comparable';
export { type ExplainedCell, explainCell, explainDeeply, type Working } from './explain/explain-cell';
export { type LineFit, lineFits } from './explain/line-fits';
export {
  isQualified,
  type QualifiedValue,
  readMaybeQualified,
  spellQualified,
} from './field-types/qualified';
export { Calculation } from './form/calculate';
export { hasConditions, type HiddenCell, hiddenCells, hiddenPaths } from './form/hidden-values';
export { copyCells } from './form/rows';
export { conversionOf, convertNumber } from './upgrade/carry-value';
export { forEachPair } from './upgrade/upgrade-changes';
export { impactOn } from './upgrade/impact';
export { upgradeValues } from './upgrade/upgrade-values';
export { diffVersions, type FieldChange, type FieldChangeKind } from './version/diff-versions';
export {
  acceptTestCase,
  type Expectation,
  runTestCase,
  type TestCase,
  type TestOutcome,
} from './version/test-cases';
