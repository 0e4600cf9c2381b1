-- Each part stands behind its length in bytes, so that no two lists give one text. `benchform verify`
-- works this out again in its own code, and docs/records.md gives the format.
CREATE FUNCTION hash_of(VARIADIC parts text[]) RETURNS text LANGUAGE plpgsql IMMUTABLE AS $$
DECLARE
  joined text := '';
  part   text;
BEGIN
  FOREACH part IN ARRAY parts LOOP
    joined := joined || coalesce(octet_length(part) || ':' || part, '-');
  END LOOP;
  RETURN encode(sha256(convert_to(joined, 'UTF8')), 'hex');
END $$;

CREATE FUNCTION entry_hash(previous text, entry history_entry) RETURNS text LANGUAGE sql STABLE AS $$
  SELECT hash_of(previous, entry.form_id::text, entry.revision::text, (extract(epoch FROM entry.at) * 1000)::bigint::text,
                 entry.actor_id::text, entry.reason, entry.changes::text)
$$;

-- `kind` is that of its first change, which tells an amendment from archiving without reading them all.
ALTER TABLE history_entry ADD hash text, ADD kind text;

ALTER TABLE history_entry DISABLE TRIGGER append_only;
WITH RECURSIVE chain AS (
  SELECT form_id, revision, entry_hash(NULL, entry) AS hash FROM history_entry AS entry WHERE revision = 1
  UNION ALL
  SELECT entry.form_id, entry.revision, entry_hash(chain.hash, entry)
  FROM chain JOIN history_entry AS entry ON entry.form_id = chain.form_id AND entry.revision = chain.revision + 1
)
UPDATE history_entry AS entry SET hash = chain.hash, kind = changes -> 0 ->> 'kind'
FROM chain WHERE entry.form_id = chain.form_id AND entry.revision = chain.revision;
ALTER TABLE history_entry ENABLE TRIGGER append_only;

CREATE FUNCTION chain_entry() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  NEW.hash := entry_hash((SELECT hash FROM history_entry WHERE form_id = NEW.form_id AND revision = NEW.revision - 1), NEW);
  NEW.kind := NEW.changes -> 0 ->> 'kind';
  RETURN NEW;
END $$;

CREATE TRIGGER chained BEFORE INSERT ON history_entry FOR EACH ROW EXECUTE FUNCTION chain_entry();

-- Signatures

CREATE TYPE signature_meaning AS ENUM ('PERFORMED', 'REVIEWED', 'APPROVED');

CREATE TABLE signature (
  id           uuid PRIMARY KEY,
  seq          bigserial UNIQUE,
  form_id      uuid NOT NULL REFERENCES form,
  revision     integer NOT NULL,
  meaning      signature_meaning NOT NULL,
  signer_id    uuid NOT NULL REFERENCES app_user,
  signer_name  text NOT NULL,
  signed_at    timestamptz(3) NOT NULL,
  content_hash text NOT NULL,
  hash         text NOT NULL,
  UNIQUE (form_id, revision, meaning, signer_id)
);

CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON signature
  EXECUTE FUNCTION refuse('A signature is never changed or removed');

-- The first later revision that does more than archive or unarchive the form.
CREATE FUNCTION superseded_by(signed signature) RETURNS integer LANGUAGE sql STABLE AS $$
  SELECT min(revision) FROM history_entry
  WHERE form_id = signed.form_id AND revision > signed.revision AND kind <> 'ARCHIVED'
$$;

CREATE FUNCTION record_signature_event() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO event (type, at, subject_id, template_id, version_id, form_id, revision, actor_id)
  SELECT 'form.signed', NEW.signed_at, id, template_id, version_id, id, NEW.revision, NEW.signer_id
  FROM form WHERE id = NEW.form_id;
  RETURN NULL;
END $$;

CREATE TRIGGER records_event AFTER INSERT ON signature FOR EACH ROW EXECUTE FUNCTION record_signature_event();
