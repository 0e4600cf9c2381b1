#!/usr/bin/env node
process.setSourceMapsEnabled(true);
await import('../dist/api/main.js');
