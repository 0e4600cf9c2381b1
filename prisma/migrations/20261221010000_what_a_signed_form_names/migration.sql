-- The revisions of notes and note templates. The derived columns exist for their foreign keys.

ALTER TABLE note ADD updated_by_id uuid REFERENCES actor;
ALTER TABLE note_template ADD updated_by_id uuid REFERENCES actor;

CREATE TABLE note_revision (
  type             text NOT NULL CHECK (type IN ('NOTE', 'NOTE_TEMPLATE')),
  document_id      uuid NOT NULL,
  revision         integer NOT NULL,
  title            text NOT NULL,
  content          json NOT NULL,
  hash             text NOT NULL,
  at               timestamptz(3) NOT NULL,
  actor_id         uuid REFERENCES actor,
  note_id          uuid GENERATED ALWAYS AS (CASE type WHEN 'NOTE' THEN document_id END) STORED REFERENCES note ON DELETE CASCADE,
  note_template_id uuid GENERATED ALWAYS AS (CASE type WHEN 'NOTE_TEMPLATE' THEN document_id END) STORED REFERENCES note_template ON DELETE CASCADE,
  PRIMARY KEY (document_id, revision)
);

CREATE INDEX note_revision_by_note ON note_revision (note_id) WHERE note_id IS NOT NULL;
CREATE INDEX note_revision_by_template ON note_revision (note_template_id) WHERE note_template_id IS NOT NULL;

-- Of what is there already, only the last revision is known, and its writer only if it is the first.
INSERT INTO note_revision (type, document_id, revision, title, content, hash, at, actor_id)
SELECT type, id, revision, title, content, hash_of(title, content::text), updated_at, CASE revision WHEN 1 THEN created_by_id END
FROM (SELECT 'NOTE' AS type, id, revision, title, content, updated_at, created_by_id FROM note
      UNION ALL SELECT 'NOTE_TEMPLATE', id, revision, title, content, updated_at, created_by_id FROM note_template) AS document;

CREATE FUNCTION keep_revision() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO note_revision (type, document_id, revision, title, content, hash, at, actor_id)
  VALUES (upper(TG_TABLE_NAME), NEW.id, NEW.revision, NEW.title, NEW.content, hash_of(NEW.title, NEW.content::text),
          NEW.updated_at, CASE TG_OP WHEN 'INSERT' THEN NEW.created_by_id ELSE NEW.updated_by_id END);
  RETURN NULL;
END $$;

-- A change that does not raise the revision runs into the primary key.
CREATE TRIGGER keeps_first_revision AFTER INSERT ON note FOR EACH ROW EXECUTE FUNCTION keep_revision();
CREATE TRIGGER keeps_revision AFTER UPDATE ON note FOR EACH ROW
  WHEN ((NEW.revision, NEW.title, NEW.content::text) <> (OLD.revision, OLD.title, OLD.content::text))
  EXECUTE FUNCTION keep_revision();
CREATE TRIGGER keeps_first_revision AFTER INSERT ON note_template FOR EACH ROW EXECUTE FUNCTION keep_revision();
CREATE TRIGGER keeps_revision AFTER UPDATE ON note_template FOR EACH ROW
  WHEN ((NEW.revision, NEW.title, NEW.content::text) <> (OLD.revision, OLD.title, OLD.content::text))
  EXECUTE FUNCTION keep_revision();

-- The foreign keys' own deletes come from a trigger, and pass.
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON note_revision
  FOR EACH STATEMENT WHEN (pg_trigger_depth() = 0)
  EXECUTE FUNCTION refuse('A revision is never changed, and goes only with its note');

-- What a signature keeps of one thing that the form names. docs/records.md gives the format.
CREATE FUNCTION as_named(target uuid) RETURNS jsonb LANGUAGE plpgsql STABLE AS $$
BEGIN
  RETURN (SELECT to_jsonb(thing) FROM (
    SELECT id, 'LAB_OBJECT' AS type, name, external_id AS "externalId", NULL::integer AS revision, NULL AS "contentHash"
    FROM lab_object WHERE id = target
    UNION ALL SELECT id, 'USER', name, NULL, NULL, NULL FROM app_user JOIN actor USING (id) WHERE id = target
    UNION ALL SELECT id, 'FILE', name, NULL, NULL, sha256 FROM file WHERE id = target
    UNION ALL (SELECT document_id, type, title, NULL, revision, hash FROM note_revision WHERE document_id = target ORDER BY revision DESC LIMIT 1)
    LIMIT 1) AS thing);
END $$;

CREATE FUNCTION named_by(form uuid) RETURNS jsonb LANGUAGE sql STABLE AS $$
  SELECT coalesce(jsonb_agg(as_named(target_id) ORDER BY target_id), '[]') FROM reference WHERE form_id = form AND is_current
$$;

-- One person may sign a revision again once something that it names has changed.
ALTER TABLE signature
  ADD named jsonb NOT NULL DEFAULT '[]',
  ADD named_hash text,
  DROP CONSTRAINT signature_form_id_revision_meaning_signer_id_key,
  ADD CONSTRAINT signed_once UNIQUE NULLS NOT DISTINCT (form_id, revision, meaning, signer_id, named_hash);

-- An earlier signature covers no names, and its hash stays as it is. Noting them now lets later changes be marked.
ALTER TABLE signature DISABLE TRIGGER append_only;
UPDATE signature SET named = named_by(form_id)
WHERE superseded_by(signature) IS NULL AND EXISTS (SELECT FROM reference WHERE form_id = signature.form_id AND is_current);
ALTER TABLE signature ENABLE TRIGGER append_only;
