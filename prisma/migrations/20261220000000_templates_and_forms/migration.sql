CREATE TYPE role AS ENUM ('ADMIN', 'DESIGNER', 'REVIEWER', 'TECHNICIAN', 'READER');
CREATE TYPE version_status AS ENUM ('DRAFT', 'PUBLISHED', 'ARCHIVED');
CREATE TYPE form_status AS ENUM ('DRAFT', 'SUBMITTED');

CREATE FUNCTION refuse() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION USING MESSAGE = TG_ARGV[0], ERRCODE = 'check_violation';
END $$;

-- Access

CREATE TABLE actor (
  id   uuid PRIMARY KEY,
  name text NOT NULL
);

INSERT INTO actor VALUES ('00000000-0000-4000-8000-000000000001', 'Admin token');

CREATE TABLE api_token (
  id            uuid PRIMARY KEY REFERENCES actor,
  seq           bigserial NOT NULL UNIQUE,
  role          role NOT NULL,
  secret_hash   text NOT NULL UNIQUE,
  created_at    timestamptz(3) NOT NULL DEFAULT now(),
  created_by_id uuid NOT NULL REFERENCES actor,
  revoked_at    timestamptz(3)
);

-- Templates and versions

CREATE TABLE form_template (
  id            uuid PRIMARY KEY,
  seq           bigserial NOT NULL UNIQUE,
  name          text NOT NULL CHECK (name <> ''),
  description   text,
  last_number   integer NOT NULL DEFAULT 0,
  created_at    timestamptz(3) NOT NULL DEFAULT now(),
  created_by_id uuid NOT NULL REFERENCES actor
);

CREATE TRIGGER numbers_only_rise BEFORE UPDATE ON form_template FOR EACH ROW
  WHEN (NEW.last_number < OLD.last_number)
  EXECUTE FUNCTION refuse('A published number is never given again');

CREATE TABLE template_version (
  id               uuid PRIMARY KEY,
  template_id      uuid NOT NULL REFERENCES form_template ON DELETE CASCADE,
  number           integer NOT NULL,
  status           version_status NOT NULL DEFAULT 'DRAFT',
  revision         integer NOT NULL DEFAULT 1,
  fields           json NOT NULL,
  copied_from_id   uuid,
  language_edition integer,
  created_at       timestamptz(3) NOT NULL DEFAULT now(),
  created_by_id    uuid NOT NULL REFERENCES actor,
  published_at     timestamptz(3),
  published_by_id  uuid REFERENCES actor,
  UNIQUE (template_id, number),
  UNIQUE (id, template_id),
  CONSTRAINT copied_within_template FOREIGN KEY (copied_from_id, template_id)
    REFERENCES template_version (id, template_id) ON DELETE SET NULL (copied_from_id),
  CONSTRAINT publishing_is_recorded
    CHECK (num_nulls(language_edition, published_at, published_by_id) = CASE status WHEN 'DRAFT' THEN 3 ELSE 0 END)
);

CREATE UNIQUE INDEX one_draft_per_template ON template_version (template_id) WHERE status = 'DRAFT';

CREATE FUNCTION guard_version() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  problem text;
BEGIN
  IF TG_OP = 'INSERT' THEN
    IF NEW.status <> 'DRAFT' OR NEW.number <> (SELECT last_number + 1 FROM form_template WHERE id = NEW.template_id) THEN
      problem := 'A version starts as a draft with the next number';
    END IF;
  ELSIF TG_OP = 'DELETE' THEN
    -- When its template is deleted, the template's row is already gone.
    IF OLD.status = 'PUBLISHED' AND EXISTS (SELECT FROM form_template WHERE id = OLD.template_id) THEN
      problem := 'A published version cannot be deleted';
    END IF;
  ELSIF (NEW.id, NEW.template_id, NEW.number) <> (OLD.id, OLD.template_id, OLD.number)
     OR NEW.copied_from_id IS NOT NULL AND NEW.copied_from_id IS DISTINCT FROM OLD.copied_from_id THEN
    problem := 'A version keeps its template, number and origin';
  ELSIF OLD.status = 'DRAFT' THEN
    IF NEW.status = 'ARCHIVED' THEN
      problem := 'A draft cannot be archived';
    ELSIF NEW.status = 'PUBLISHED' THEN
      UPDATE form_template SET last_number = NEW.number WHERE id = NEW.template_id;
    END IF;
  ELSIF NEW.status = 'DRAFT'
     OR (NEW.fields::text, NEW.language_edition, NEW.published_at, NEW.published_by_id)
        IS DISTINCT FROM (OLD.fields::text, OLD.language_edition, OLD.published_at, OLD.published_by_id) THEN
    problem := 'A published version is frozen';
  END IF;

  IF problem IS NOT NULL THEN
    RAISE EXCEPTION USING MESSAGE = problem, ERRCODE = 'check_violation';
  END IF;
  RETURN CASE TG_OP WHEN 'DELETE' THEN OLD ELSE NEW END;
END $$;

CREATE TRIGGER guard_version BEFORE INSERT OR UPDATE OR DELETE ON template_version FOR EACH ROW
  EXECUTE FUNCTION guard_version();

-- Forms. Values are json rather than jsonb, which would reorder keys and respell numbers.

CREATE TABLE form (
  id            uuid PRIMARY KEY,
  seq           bigserial NOT NULL UNIQUE,
  template_id   uuid NOT NULL,
  version_id    uuid NOT NULL,
  name          text NOT NULL CHECK (name <> ''),
  status        form_status NOT NULL DEFAULT 'DRAFT',
  archived      boolean NOT NULL DEFAULT false,
  revision      integer NOT NULL DEFAULT 1,
  cells         json NOT NULL,
  issues        json NOT NULL,
  byte_size     integer NOT NULL,
  created_at    timestamptz(3) NOT NULL DEFAULT now(),
  created_by_id uuid NOT NULL REFERENCES actor,
  updated_at    timestamptz(3) NOT NULL DEFAULT now(),
  CONSTRAINT form_on_version FOREIGN KEY (version_id, template_id) REFERENCES template_version (id, template_id)
);

CREATE INDEX form_by_template ON form (template_id, seq);
CREATE INDEX form_by_version ON form (version_id, seq);

CREATE FUNCTION require_published_version() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  -- The lock makes archiving wait for this form, or this form see the archiving.
  PERFORM FROM template_version WHERE id = NEW.version_id AND status = 'PUBLISHED' FOR SHARE;
  IF NOT FOUND THEN
    RAISE EXCEPTION 'A form starts only on a published version' USING ERRCODE = 'check_violation';
  END IF;
  RETURN NEW;
END $$;

CREATE TRIGGER starts_on_published_version BEFORE INSERT ON form FOR EACH ROW
  EXECUTE FUNCTION require_published_version();

CREATE TRIGGER stays_with_template BEFORE UPDATE ON form FOR EACH ROW
  WHEN (NEW.template_id <> OLD.template_id)
  EXECUTE FUNCTION refuse('A form stays with its template');

CREATE TRIGGER never_deleted BEFORE DELETE OR TRUNCATE ON form
  EXECUTE FUNCTION refuse('A form is never deleted');

CREATE TABLE history_entry (
  form_id      uuid NOT NULL REFERENCES form,
  revision     integer NOT NULL,
  at           timestamptz(3) NOT NULL,
  actor_id     uuid NOT NULL REFERENCES actor,
  reason       text,
  changes      json NOT NULL,
  change_count integer NOT NULL,
  byte_size    integer NOT NULL,
  PRIMARY KEY (form_id, revision)
);

CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON history_entry
  EXECUTE FUNCTION refuse('History is append-only');

-- No foreign key: replacing a table writes thousands of these, and forms are never deleted.
CREATE TABLE removed_row (
  form_id uuid NOT NULL,
  row_id  uuid NOT NULL,
  PRIMARY KEY (form_id, row_id)
);

CREATE TABLE idempotency_key (
  actor_id   uuid NOT NULL REFERENCES actor,
  key_hash   text NOT NULL,
  input_hash text NOT NULL,
  form_id    uuid NOT NULL REFERENCES form,
  PRIMARY KEY (actor_id, key_hash)
);
