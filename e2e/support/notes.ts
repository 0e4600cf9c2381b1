export const paragraph = (text, ...marks) => ({
  type: 'paragraph',
  content: [{ type: 'text', text, ...(marks.length > 0 && { marks }) }],
});
export const block = (attrs) => ({ type: 'formBlock', attrs });
export const richText = (...content) => ({ format: 1, doc: { type: 'doc', content } });
