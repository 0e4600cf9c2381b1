-- The severity of a form's worst failed check.

CREATE TYPE severity AS ENUM ('ERROR', 'WARNING');

ALTER TABLE form ADD COLUMN flag severity;

CREATE INDEX flagged_form ON form (seq) WHERE flag IS NOT NULL;

-- Test cases name fields by id, and are frozen with them.

ALTER TABLE template_version ADD COLUMN test_cases json NOT NULL DEFAULT '[]';

CREATE TRIGGER test_cases_are_frozen BEFORE UPDATE OF test_cases ON template_version FOR EACH ROW
  WHEN (OLD.status <> 'DRAFT')
  EXECUTE FUNCTION refuse('A published version is frozen');

-- What a form held just before an upgrade. History is rewound from here, on the version of that time,
-- which the foreign key keeps from being deleted.

CREATE TABLE form_upgrade (
  form_id         uuid NOT NULL REFERENCES form,
  revision        integer NOT NULL,
  from_version_id uuid NOT NULL REFERENCES template_version,
  cells           json NOT NULL,
  PRIMARY KEY (form_id, revision)
);

CREATE INDEX upgrade_by_version ON form_upgrade (from_version_id);

CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON form_upgrade
  EXECUTE FUNCTION refuse('History is append-only');

-- After the row's own constraints, so that another template's version is refused as that.
CREATE TRIGGER upgrades_to_published_version AFTER UPDATE OF version_id ON form FOR EACH ROW
  WHEN (NEW.version_id <> OLD.version_id)
  EXECUTE FUNCTION require_published_version();

CREATE TYPE upgrade_outcome AS ENUM ('UPGRADED', 'REFUSED');

CREATE TABLE bulk_upgrade (
  id            uuid PRIMARY KEY,
  seq           bigserial NOT NULL UNIQUE,
  version_id    uuid NOT NULL REFERENCES template_version ON DELETE CASCADE,
  dry_run       boolean NOT NULL,
  reason        text,
  created_at    timestamptz(3) NOT NULL DEFAULT now(),
  created_by_id uuid NOT NULL REFERENCES actor
);

CREATE INDEX bulk_upgrade_by_version ON bulk_upgrade (version_id, seq);

CREATE TABLE bulk_upgrade_form (
  bulk_upgrade_id uuid NOT NULL REFERENCES bulk_upgrade ON DELETE CASCADE,
  form_seq        bigint NOT NULL,
  form_id         uuid NOT NULL REFERENCES form,
  outcome         upgrade_outcome,
  message         text,
  PRIMARY KEY (bulk_upgrade_id, form_seq)
);

CREATE INDEX bulk_upgrade_by_outcome ON bulk_upgrade_form (bulk_upgrade_id, outcome, form_seq);
