-- The subject has no foreign key, because an entry outlives what it is about.
CREATE TABLE audit_entry (
  seq          bigserial PRIMARY KEY,
  at           timestamptz(3) NOT NULL DEFAULT clock_timestamp(),
  actor_id     uuid REFERENCES actor,
  action       text NOT NULL,
  subject_id   text,
  subject_name text,
  details      json NOT NULL,
  address      text
);

CREATE INDEX audit_entry_by_actor ON audit_entry (actor_id, seq);
CREATE INDEX audit_entry_by_action ON audit_entry (action, seq);
CREATE INDEX audit_entry_by_subject ON audit_entry (subject_id, seq);
CREATE INDEX audit_entry_by_time ON audit_entry (at);

CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON audit_entry
  EXECUTE FUNCTION refuse('The audit log is append-only');

CREATE TABLE last_setting (
  name  text PRIMARY KEY,
  value text NOT NULL
);

ALTER TABLE api_token ADD expires_at timestamptz(3);

-- Single sign-on

ALTER TABLE app_user
  ADD sso_issuer text,
  ADD sso_subject text,
  ADD UNIQUE (sso_issuer, sso_subject),
  ADD CHECK ((sso_issuer IS NULL) = (sso_subject IS NULL)),
  ADD CHECK (sso_subject IS NULL OR password_hash IS NULL);

CREATE TABLE sso_attempt (
  secret_hash text PRIMARY KEY,
  purpose     text NOT NULL,
  nonce       text NOT NULL,
  return_to   text NOT NULL,
  user_id     uuid,
  started_at  timestamptz(3) NOT NULL
);

CREATE TABLE sso_proof (
  secret_hash text PRIMARY KEY,
  user_id     uuid NOT NULL REFERENCES app_user,
  expires_at  timestamptz(3) NOT NULL
);
