CREATE TABLE app_user (
  id             uuid PRIMARY KEY REFERENCES actor,
  seq            bigserial NOT NULL UNIQUE,
  username       text NOT NULL UNIQUE,
  role           role NOT NULL,
  password_hash  text,
  created_at     timestamptz(3) NOT NULL DEFAULT now(),
  deactivated_at timestamptz(3)
);

CREATE TABLE session (
  secret_hash text PRIMARY KEY,
  user_id     uuid NOT NULL REFERENCES app_user,
  expires_at  timestamptz(3) NOT NULL
);

CREATE INDEX session_by_user ON session (user_id);

CREATE TABLE account_link (
  secret_hash text PRIMARY KEY,
  user_id     uuid UNIQUE REFERENCES app_user,
  expires_at  timestamptz(3) NOT NULL
);

CREATE TABLE throttle (
  key      text PRIMARY KEY,
  attempts integer NOT NULL,
  ends_at  timestamptz(3) NOT NULL
);

ALTER TABLE form_template ADD COLUMN tags jsonb NOT NULL DEFAULT '[]';
