#!/usr/bin/env node
await import('../dist/api/main.js');
