-- The forms that may hold a result which 0.1.0 got wrong, each with the last revision that it wrote. Only up to
-- there does `benchform verify` take such a result for that release's, and not for tampering.
CREATE TABLE earlier_calculation (
  form_id  uuid PRIMARY KEY REFERENCES form,
  release  text NOT NULL,
  revision integer NOT NULL
);

INSERT INTO earlier_calculation
SELECT id, '0.1.0', revision FROM form
WHERE version_id IN (SELECT id FROM template_version WHERE fields::text ~ '"(convertUnits|visibleIf)"')
   OR id IN (SELECT form_id FROM form_upgrade);

CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON earlier_calculation
  EXECUTE FUNCTION refuse('History is append-only');
