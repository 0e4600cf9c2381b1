-- Lab objects

CREATE TABLE lab_object (
  id            uuid PRIMARY KEY,
  seq           bigserial NOT NULL UNIQUE,
  kind          text NOT NULL CHECK (kind <> ''),
  name          text NOT NULL CHECK (name <> ''),
  external_id   text,
  tags          jsonb NOT NULL DEFAULT '[]',
  archived      boolean NOT NULL DEFAULT false,
  created_at    timestamptz(3) NOT NULL DEFAULT now(),
  created_by_id uuid NOT NULL REFERENCES actor,
  UNIQUE (kind, external_id)
);

CREATE TRIGGER keeps_its_kind BEFORE UPDATE ON lab_object FOR EACH ROW
  WHEN (NEW.kind <> OLD.kind)
  EXECUTE FUNCTION refuse('A lab object keeps its kind');

-- Files. Equal content is stored once, in chunks, so that neither side ever holds a whole file.

CREATE TABLE blob (
  id         uuid PRIMARY KEY,
  sha256     text UNIQUE,
  created_at timestamptz(3) NOT NULL DEFAULT now()
);

CREATE TABLE blob_chunk (
  blob_id  uuid NOT NULL REFERENCES blob ON DELETE CASCADE,
  position integer NOT NULL,
  data     bytea NOT NULL,
  PRIMARY KEY (blob_id, position)
);

CREATE TABLE file (
  id            uuid PRIMARY KEY,
  sha256        text NOT NULL REFERENCES blob (sha256),
  name          text NOT NULL,
  size          integer NOT NULL,
  image_type    text,
  created_at    timestamptz(3) NOT NULL DEFAULT now(),
  created_by_id uuid NOT NULL REFERENCES actor
);

CREATE INDEX file_by_content ON file (sha256);

-- Notes

CREATE TABLE note_template (
  id            uuid PRIMARY KEY,
  seq           bigserial NOT NULL UNIQUE,
  title         text NOT NULL CHECK (title <> ''),
  content       json NOT NULL,
  revision      integer NOT NULL DEFAULT 1,
  archived      boolean NOT NULL DEFAULT false,
  created_at    timestamptz(3) NOT NULL DEFAULT now(),
  created_by_id uuid NOT NULL REFERENCES actor,
  updated_at    timestamptz(3) NOT NULL DEFAULT now()
);

CREATE TABLE note_template_version (
  note_template_id uuid NOT NULL REFERENCES note_template ON DELETE CASCADE,
  version_id       uuid NOT NULL REFERENCES template_version,
  PRIMARY KEY (note_template_id, version_id)
);

CREATE INDEX note_template_by_version ON note_template_version (version_id);

CREATE TABLE note (
  id            uuid PRIMARY KEY,
  seq           bigserial NOT NULL UNIQUE,
  title         text NOT NULL CHECK (title <> ''),
  content       json NOT NULL,
  tags          jsonb NOT NULL DEFAULT '[]',
  revision      integer NOT NULL DEFAULT 1,
  archived      boolean NOT NULL DEFAULT false,
  created_at    timestamptz(3) NOT NULL DEFAULT now(),
  created_by_id uuid NOT NULL REFERENCES actor,
  updated_at    timestamptz(3) NOT NULL DEFAULT now()
);

CREATE TABLE note_form (
  note_id  uuid NOT NULL REFERENCES note ON DELETE CASCADE,
  form_id  uuid NOT NULL REFERENCES form,
  position integer NOT NULL,
  PRIMARY KEY (note_id, form_id)
);

CREATE INDEX note_by_form ON note_form (form_id);

-- All that a form has ever referred to, and all that a published version's defaults do. The derived
-- columns exist for their foreign keys, which keep those things from being deleted.

CREATE TABLE reference (
  id               bigserial PRIMARY KEY,
  form_id          uuid REFERENCES form,
  version_id       uuid REFERENCES template_version ON DELETE CASCADE,
  type             text NOT NULL CHECK (type IN ('LAB_OBJECT', 'NOTE', 'NOTE_TEMPLATE', 'USER', 'FILE')),
  target_id        uuid NOT NULL,
  is_current       boolean NOT NULL DEFAULT true,
  lab_object_id    uuid GENERATED ALWAYS AS (CASE type WHEN 'LAB_OBJECT' THEN target_id END) STORED REFERENCES lab_object,
  note_id          uuid GENERATED ALWAYS AS (CASE type WHEN 'NOTE' THEN target_id END) STORED REFERENCES note,
  note_template_id uuid GENERATED ALWAYS AS (CASE type WHEN 'NOTE_TEMPLATE' THEN target_id END) STORED REFERENCES note_template,
  user_id          uuid GENERATED ALWAYS AS (CASE type WHEN 'USER' THEN target_id END) STORED REFERENCES app_user,
  file_id          uuid GENERATED ALWAYS AS (CASE type WHEN 'FILE' THEN target_id END) STORED REFERENCES file,
  CHECK (num_nonnulls(form_id, version_id) = 1),
  UNIQUE (form_id, target_id)
);

CREATE INDEX reference_by_target ON reference (target_id);
CREATE INDEX reference_by_version ON reference (version_id) WHERE version_id IS NOT NULL;
CREATE INDEX reference_by_file ON reference (file_id) WHERE file_id IS NOT NULL;

-- Tags

ALTER TABLE form ADD COLUMN tags jsonb NOT NULL DEFAULT '[]';

CREATE INDEX form_by_tag ON form USING gin (tags jsonb_path_ops);
CREATE INDEX note_by_tag ON note USING gin (tags jsonb_path_ops);
CREATE INDEX lab_object_by_tag ON lab_object USING gin (tags jsonb_path_ops);
