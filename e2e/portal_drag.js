// Drags the home page's handle with the mouse, and checks what a launcher would receive.
const assert = require('node:assert/strict')
const { input, portal, browse, message } = require('./browser')

browse(async open => {
  const page = await open(`${portal}/`, { javaScriptEnabled: true })
  const address = page.getByLabel(message('home.address'))
  assert.equal(await address.inputValue(), input.gateway)

  // The address field stands in for the launcher: once writable, it takes dropped text.
  await address.evaluate(field => Object.assign(field, { readOnly: false, value: '' }))
  await page.getByText(message('home.drag')).dragTo(address)
  assert.equal(await address.inputValue(), `authlib-injector:yggdrasil-server:${encodeURIComponent(input.gateway)}`)
  return {}
})
