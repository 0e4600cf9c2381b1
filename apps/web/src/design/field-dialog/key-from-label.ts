const SPELT_OUT: Readonly<Record<string, string>> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  μ: 'u',
  '%': ' percent ',
};

/** "Größe (µm)" becomes `grosse_um`. */
export function keyFromLabel(label: string): string {
  const plain = label
    .normalize('NFKD')
    .toLowerCase()
    .replace(/\p{M}/gu, '')
    .replace(/[^\w\s]/g, (character) => SPELT_OUT[character] ?? ' ');
  const key = plain.trim().replace(/[\s_]+/g, '_');
  if (key === '') return label.trim() && 'field';
  return (/^[a-z]/.test(key) ? key : `field_${key.replace(/^_/, '')}`).slice(0, 64);
}
