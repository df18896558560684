// Looks up yggate's English messages by catalogue key, so that the scripts do not depend on the wording.
const assert = require('node:assert/strict')
const { readFileSync } = require('node:fs')

const messages = JSON.parse(readFileSync(process.env.MESSAGES_FILE, 'utf8'))
const escape = text => text.replace(/[.*+?^${}()|[\]\\]/g, '\\$&').replace(/\s+/g, '\\s+')

// Returns a pattern that matches a message. An argument that is left out matches any text.
function message (key, ...args) {
  assert.ok(key in messages, `the catalogue has no message ${key}`)
  const argument = number => args[number - 1] === undefined ? '.*' : escape(args[number - 1])
  const parts = messages[key].split(/\{(\d+)\}/)
  return new RegExp(parts.map((part, index) => index % 2 ? argument(part) : escape(part)).join(''))
}

module.exports = { message }
