// What the words of a cell say about its line.

const COMMENT = /^(#+ |\/\/|\*+ )\s*\p{L}{2}/u;
const CAPTION = /^\p{L}[\p{L} ./]{2,40}:(\s|$)/u;
const SECTION = /^(\[\p{L}[^[\]]*\]|~end|[-=*]{2,} ?\p{L}.*[-=*]{2,})$/iu;
const SIGN_OFF =
  /^(~?end$|end of (the )?(data|export|file|list|page|report|results?|run|table)\b|(notes?|comments?|remarks?|operator|analyst|signature)(:|$)|page \d|(generated|exported|printed|created|measured|checked|reviewed|approved|signed)( (by|on|at|with|from)\b|:))/i;
const SUMMARY =
  /^((grand |sub-?|overall |group )?(totals?|sum|mean|averages?|avg\.?)|median|st(d|andard)?\.? ?dev(\.|iation)?|std\.? ?err(or)?|summe|gesamt|mittelwert|moyenne|standardabweichung|promedio|σ)( ?[([].*[)\]]| ?(±|\+\/-).*| (mass|weight|volume|value|count|of .+))?( ?[:=])?$|^\S+ (mean|average|avg)$|^(mean|average|avg) \S*\d$/i;
const STATISTIC =
  /^(s\.?d\.?|sem|%? ?(cv|rsd) ?(%|\(%\))?|min(imum)?\.?|max(imum)?\.?|range|n|count)( ?[:=])?$/i;
const FACT =
  /^((room |run |start |end |plate |read(er)? |software |serial |analysis |integration )?(date|time|temp(erature)?|humidity|pressure|instrument|method|user|gain|wavelength|software|version|protocol|model|threshold|baseline|flashes|lamp|slit|bandwidth|firmware)( (name|type|width|number|no\.?|id|version|model|serial number))?|serial (number|no\.?))( ?[([].*[)\]])?$/i;
const SETTINGS =
  /\b(settings?|parameters?|summary|statistics|info(rmation)?|configuration|metadata|conditions|calibration)\W*$/i;
const SUBHEADING = /^(run|plate|batch|block|group|day|series|set|section) ?#?(\d+|[A-Z])\b/i;
const SAMPLE_WORD = /^(blank|control|standard|std|sample|ntc|qc|ref|cal(ibrator)?\b|neg|pos)/i;
const FAILURE =
  /^(n\/?a|n\.[ad]\.|nan|nd|none|null|-+|[#?*].*|err(or)?\b.*|ov(e)?r.*|under.*|missed|masked|invalid|failed|undetermined|no (ct|cq|data|read|result|value)|out of range|range\?|(below|above) .*|bl?o?q|tntc)$/i;
const CLOCK = /^\d\d?:\d\d(:\d\d([.,]\d+)?)?( ?[ap]\.?m\.?)?( ?(z|utc|gmt))?( ?[+\-−]\d\d?(:?\d\d)?)?$/i;

const test =
  (form: RegExp) =>
  (text: string): boolean =>
    text.length <= 1_000 && form.test(text);

export const isComment = test(COMMENT);
/** `Operator:` */
export const isCaption = test(CAPTION);
/** `[Results]` */
export const isSectionMark = test(SECTION);
export const isSignOff = test(SIGN_OFF);
export const isSummary = test(SUMMARY);
/** A word that is a summary only in the company of one, since it may be a sample's name. */
export const isStatistic = test(STATISTIC);
/** What a setting is usually called. */
export const isFact = test(FACT);
export const isSettingsTitle = test(SETTINGS);
/** `Run 2` */
export const isSubheading = test(SUBHEADING);
export const isSampleWord = test(SAMPLE_WORD);
/** What instruments write in place of a number. */
export const isFailure = test(FAILURE);
export const isClock = test(CLOCK);

export const isAnnounced = (text: string): boolean =>
  isComment(text) || isCaption(text) || isSignOff(text) || isSectionMark(text);
