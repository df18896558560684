// Verifies webhook requests with the Standard Webhooks reference library. The input is on standard input.
const assert = require('node:assert')
const fs = require('node:fs')
const { Webhook } = require('standardwebhooks')

const { secret, requests } = JSON.parse(fs.readFileSync(0, 'utf8'))
const verifier = new Webhook(secret)
for (const { headers, body } of requests) {
  assert.throws(() => verifier.verify(body + ' ', headers))
  console.log(verifier.verify(body, headers).type)
}
