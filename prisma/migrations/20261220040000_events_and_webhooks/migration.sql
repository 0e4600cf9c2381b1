-- Events. No foreign keys: an event outlives what it is about.

CREATE TABLE event (
  seq         bigserial PRIMARY KEY,
  id          uuid NOT NULL DEFAULT gen_random_uuid(),
  position    bigint,
  type        text NOT NULL,
  at          timestamptz(3) NOT NULL DEFAULT clock_timestamp(),
  subject_id  uuid NOT NULL,
  template_id uuid,
  version_id  uuid,
  form_id     uuid,
  revision    integer,
  actor_id    uuid
);

-- Revisions from before there were events.
INSERT INTO event (position, type, at, subject_id, template_id, version_id, form_id, revision, actor_id)
SELECT row_number() OVER (ORDER BY entry.at, form.seq, entry.revision),
       CASE
         WHEN entry.revision = 1 THEN 'form.created'
         WHEN entry.change_count > 1 THEN 'form.saved'
         WHEN entry.changes::text LIKE '[{"kind":"STATUS"%' THEN 'form.submitted'
         WHEN entry.changes::text LIKE '[{"kind":"NAME"%' THEN 'form.renamed'
         WHEN entry.changes::text LIKE '[{"kind":"ARCHIVED","oldValue":false%' THEN 'form.archived'
         WHEN entry.changes::text LIKE '[{"kind":"ARCHIVED"%' THEN 'form.unarchived'
         ELSE 'form.saved'
       END,
       entry.at, form.id, form.template_id, form.version_id, form.id, entry.revision, entry.actor_id
FROM history_entry AS entry JOIN form ON form.id = entry.form_id;

-- Partial, so that a save writes to the first one only.
CREATE INDEX event_unplaced ON event (seq) WHERE position IS NULL;
CREATE UNIQUE INDEX event_by_position ON event (position) WHERE position IS NOT NULL;
CREATE INDEX event_by_type ON event (type, position) WHERE position IS NOT NULL;
CREATE INDEX event_by_template ON event (template_id, position) WHERE position IS NOT NULL;

CREATE TRIGGER never_deleted BEFORE DELETE OR TRUNCATE ON event
  EXECUTE FUNCTION refuse('An event is never deleted');

CREATE TRIGGER keeps_its_place BEFORE UPDATE ON event FOR EACH ROW
  WHEN (OLD.position IS NOT NULL)
  EXECUTE FUNCTION refuse('An event keeps its place in the feed');

-- `seq` is drawn before the commit, so a lower one can appear after a higher one has been read. A position
-- is given only to what has committed, by one caller at a time, and so never appears behind a cursor.
CREATE PROCEDURE place_events() LANGUAGE plpgsql AS $$
BEGIN
  PERFORM FROM event WHERE position IS NULL ORDER BY seq LIMIT 1;
  IF NOT FOUND THEN
    RETURN;
  END IF;
  PERFORM pg_advisory_xact_lock(x'65766e74'::int);
  -- Planned each time: the table was perhaps empty when this connection first ran it.
  EXECUTE '
    UPDATE event SET position = (SELECT coalesce(max(position), 0) FROM event) + unplaced.place
    FROM (SELECT seq, row_number() OVER (ORDER BY seq) AS place FROM event WHERE position IS NULL) AS unplaced
    WHERE event.seq = unplaced.seq';
END $$;

-- It runs under the form's row lock, which keeps one form's events in the order of its revisions.
CREATE FUNCTION record_form_event() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF TG_OP = 'INSERT' OR (NEW.revision, NEW.version_id) <> (OLD.revision, OLD.version_id) THEN
    INSERT INTO event (type, at, subject_id, template_id, version_id, form_id, revision, actor_id)
    VALUES (
      CASE
        WHEN TG_OP = 'INSERT' THEN 'form.created'
        WHEN NEW.version_id <> OLD.version_id THEN 'form.upgraded'
        WHEN NEW.status = 'SUBMITTED' AND OLD.status <> 'SUBMITTED' THEN 'form.submitted'
        WHEN NEW.archived AND NOT OLD.archived THEN 'form.archived'
        WHEN OLD.archived AND NOT NEW.archived THEN 'form.unarchived'
        WHEN NEW.name <> OLD.name THEN 'form.renamed'
        ELSE 'form.saved'
      END,
      NEW.updated_at, NEW.id, NEW.template_id, NEW.version_id, NEW.id, NEW.revision,
      (SELECT actor_id FROM history_entry WHERE form_id = NEW.id AND revision = NEW.revision));
  END IF;
  IF TG_OP = 'UPDATE' AND NEW.tags <> OLD.tags THEN
    INSERT INTO event (type, subject_id, template_id, version_id, form_id)
    VALUES ('form.tagged', NEW.id, NEW.template_id, NEW.version_id, NEW.id);
  END IF;
  RETURN NULL;
END $$;

CREATE TRIGGER record_event AFTER INSERT OR UPDATE ON form FOR EACH ROW
  EXECUTE FUNCTION record_form_event();

CREATE FUNCTION record_version_event() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  happened text := CASE
    WHEN TG_OP = 'INSERT' THEN 'created'
    WHEN TG_OP = 'DELETE' THEN 'deleted'
    WHEN NEW.status = OLD.status THEN CASE WHEN NEW.fields::text <> OLD.fields::text THEN 'updated' END
    WHEN NEW.status = 'ARCHIVED' THEN 'archived'
    WHEN OLD.status = 'ARCHIVED' THEN 'unarchived'
    ELSE 'published'
  END;
BEGIN
  IF happened IS NOT NULL THEN
    INSERT INTO event (type, subject_id, template_id, version_id, actor_id)
    VALUES ('version.' || happened, coalesce(NEW.id, OLD.id), coalesce(NEW.template_id, OLD.template_id),
            coalesce(NEW.id, OLD.id),
            CASE happened WHEN 'created' THEN NEW.created_by_id WHEN 'published' THEN NEW.published_by_id END);
  END IF;
  RETURN NULL;
END $$;

CREATE TRIGGER record_event AFTER INSERT OR UPDATE OR DELETE ON template_version FOR EACH ROW
  EXECUTE FUNCTION record_version_event();

-- For what is simply created, updated and deleted. The arguments are its kind, and `archiving` on the
-- trigger that watches that.
CREATE FUNCTION record_event() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  subject uuid := coalesce(NEW.id, OLD.id);
  happened text := CASE TG_OP WHEN 'INSERT' THEN 'created' WHEN 'DELETE' THEN 'deleted' ELSE 'updated' END;
BEGIN
  IF TG_ARGV[1] = 'archiving' THEN
    happened := CASE WHEN NEW.archived THEN 'archived' ELSE 'unarchived' END;
  END IF;
  INSERT INTO event (type, subject_id, template_id, actor_id)
  VALUES (TG_ARGV[0] || '.' || happened, subject, CASE TG_ARGV[0] WHEN 'template' THEN subject END,
          CASE TG_OP WHEN 'INSERT' THEN NEW.created_by_id END);
  RETURN NULL;
END $$;

CREATE TRIGGER record_event AFTER INSERT OR DELETE ON form_template FOR EACH ROW
  EXECUTE FUNCTION record_event('template');
CREATE TRIGGER record_update AFTER UPDATE ON form_template FOR EACH ROW
  WHEN ((NEW.name, NEW.description, NEW.tags) IS DISTINCT FROM (OLD.name, OLD.description, OLD.tags))
  EXECUTE FUNCTION record_event('template');

CREATE TRIGGER record_event AFTER INSERT OR DELETE ON note FOR EACH ROW
  EXECUTE FUNCTION record_event('note');
CREATE TRIGGER record_update AFTER UPDATE ON note FOR EACH ROW
  WHEN ((NEW.revision, NEW.tags) <> (OLD.revision, OLD.tags))
  EXECUTE FUNCTION record_event('note');
CREATE TRIGGER record_archiving AFTER UPDATE ON note FOR EACH ROW
  WHEN (NEW.archived <> OLD.archived)
  EXECUTE FUNCTION record_event('note', 'archiving');

CREATE TRIGGER record_event AFTER INSERT OR DELETE ON note_template FOR EACH ROW
  EXECUTE FUNCTION record_event('note_template');
CREATE TRIGGER record_update AFTER UPDATE ON note_template FOR EACH ROW
  WHEN (NEW.revision <> OLD.revision)
  EXECUTE FUNCTION record_event('note_template');
CREATE TRIGGER record_archiving AFTER UPDATE ON note_template FOR EACH ROW
  WHEN (NEW.archived <> OLD.archived)
  EXECUTE FUNCTION record_event('note_template', 'archiving');

CREATE TRIGGER record_event AFTER INSERT OR DELETE ON lab_object FOR EACH ROW
  EXECUTE FUNCTION record_event('lab_object');
CREATE TRIGGER record_update AFTER UPDATE ON lab_object FOR EACH ROW
  WHEN ((NEW.name, NEW.external_id, NEW.tags) IS DISTINCT FROM (OLD.name, OLD.external_id, OLD.tags))
  EXECUTE FUNCTION record_event('lab_object');
CREATE TRIGGER record_archiving AFTER UPDATE ON lab_object FOR EACH ROW
  WHEN (NEW.archived <> OLD.archived)
  EXECUTE FUNCTION record_event('lab_object', 'archiving');

-- Webhooks

CREATE TYPE delivery_status AS ENUM ('PENDING', 'DELIVERED', 'FAILED');

-- template_id has no foreign key: the deletion of that template is itself an event to send.
CREATE TABLE webhook (
  id            uuid PRIMARY KEY,
  seq           bigserial NOT NULL UNIQUE,
  url           text NOT NULL,
  event_types   text[] NOT NULL,
  template_id   uuid,
  enabled       boolean NOT NULL,
  secret        text NOT NULL,
  position      bigint NOT NULL,
  created_at    timestamptz(3) NOT NULL DEFAULT now(),
  created_by_id uuid NOT NULL REFERENCES actor
);

CREATE TABLE webhook_delivery (
  id              uuid PRIMARY KEY DEFAULT gen_random_uuid(),
  seq             bigserial NOT NULL,
  webhook_id      uuid NOT NULL REFERENCES webhook ON DELETE CASCADE,
  event_seq       bigint NOT NULL REFERENCES event,
  status          delivery_status NOT NULL DEFAULT 'PENDING',
  failures        integer NOT NULL DEFAULT 0,
  next_attempt_at timestamptz(3) DEFAULT now(),
  updated_at      timestamptz(3) NOT NULL DEFAULT now(),
  UNIQUE (webhook_id, event_seq),
  CHECK ((status = 'PENDING') = (next_attempt_at IS NOT NULL))
);

CREATE INDEX delivery_by_webhook ON webhook_delivery (webhook_id, seq);
CREATE INDEX delivery_not_delivered ON webhook_delivery (webhook_id, status) WHERE status <> 'DELIVERED';
CREATE INDEX delivery_due ON webhook_delivery (webhook_id, next_attempt_at, seq) WHERE next_attempt_at IS NOT NULL;

CREATE TABLE webhook_attempt (
  seq         bigserial PRIMARY KEY,
  delivery_id uuid NOT NULL REFERENCES webhook_delivery ON DELETE CASCADE,
  at          timestamptz(3) NOT NULL,
  duration_ms integer NOT NULL,
  status_code integer,
  response    text,
  error       text
);

CREATE INDEX attempt_by_delivery ON webhook_attempt (delivery_id);

-- Every process calls this twice a second. While no webhook is on, it is all that they cost.
CREATE PROCEDURE place_events_for_webhooks(OUT any_on boolean) LANGUAGE plpgsql AS $$
BEGIN
  any_on := EXISTS (SELECT FROM webhook WHERE enabled);
  IF any_on THEN
    CALL place_events();
  END IF;
END $$;
