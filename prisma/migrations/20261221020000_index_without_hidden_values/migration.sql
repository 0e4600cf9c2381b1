-- The value index leaves out hidden values, and tells a temperature from a difference of two.
-- Only the engine knows which forms that concerns, so the server indexes them all afresh as it starts.

INSERT INTO unindexed_form SELECT id FROM form ON CONFLICT DO NOTHING;
