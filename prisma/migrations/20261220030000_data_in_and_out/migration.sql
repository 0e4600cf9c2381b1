-- A copy of every value that is not empty, and a mark for every row, written with the form itself.
-- No foreign key: one save writes thousands of these, and forms are never deleted.

CREATE TABLE cell (
  form_seq  bigint NOT NULL,
  series    bigint NOT NULL,
  row_id    uuid NOT NULL,
  item      integer NOT NULL,
  parent_id uuid,
  number    numeric,
  text      text COLLATE "C",
  PRIMARY KEY (form_seq, series, row_id, item)
);

CREATE INDEX cell_by_number ON cell (series, number, form_seq) WHERE number IS NOT NULL;
CREATE INDEX cell_by_text ON cell (series, left(text, 200), form_seq) WHERE text IS NOT NULL;

-- Forms whose cells the server writes afresh as it starts, since only the engine knows a formula's type.

CREATE TABLE unindexed_form (
  form_id uuid PRIMARY KEY REFERENCES form
);

INSERT INTO unindexed_form SELECT id FROM form;

CREATE TABLE typed_schema (
  template_id uuid PRIMARY KEY REFERENCES form_template ON DELETE CASCADE,
  names       jsonb NOT NULL
);

CREATE TABLE import_mapping (
  template_id uuid NOT NULL REFERENCES form_template ON DELETE CASCADE,
  table_id    uuid NOT NULL,
  choices     json NOT NULL,
  PRIMARY KEY (template_id, table_id)
);
