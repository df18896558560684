// Headless Chromium for the portal's scripts. The run fails on a CSP violation, a script error, or a
// request to any host but the gateway and the given SSO provider.
const assert = require('node:assert/strict')
const { chromium } = require('playwright-core')
const { message } = require('./messages')
const { awaitLoginInterval } = require('./throttle')

const input = JSON.parse(process.argv[2])
const portal = `${input.gateway}/web`
const args = [
  '--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update', '--disable-sync',
  '--no-proxy-server', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'
]

// Runs scenario with a function that opens a page with separate cookies, and prints the scenario's result.
async function browse (scenario) {
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM, args })
  const problems = []
  async function open (address, { javaScriptEnabled = false, provider } = {}) {
    const page = await browser.newPage({ javaScriptEnabled, locale: 'en-GB', timezoneId: 'Asia/Shanghai', ignoreHTTPSErrors: true })
    page.setDefaultTimeout(60_000)
    page.on('pageerror', error => problems.push(error.message))
    page.on('request', request => {
      if (![input.gateway, provider].includes(new URL(request.url()).origin)) problems.push(`a request to ${request.url()}`)
    })
    // The audit reports violations even where no script can listen for them.
    const devTools = await page.context().newCDPSession(page)
    devTools.on('Audits.issueAdded', ({ issue }) => {
      if (issue.code === 'ContentSecurityPolicyIssue') problems.push(JSON.stringify(issue.details))
    })
    await devTools.send('Audits.enable')
    const response = await page.goto(address)
    assert.match(response.headers()['content-security-policy'], /default-src 'none'/)
    return page
  }
  try {
    const result = await scenario(open)
    assert.deepEqual(problems, [])
    process.stdout.write(JSON.stringify(result))
  } finally {
    await browser.close()
  }
}

// Returns the status of the page that act leads to.
async function navigate (page, act) {
  const [response] = await Promise.all([page.waitForNavigation(), act()])
  return response.status()
}

// Presses the button with that name, and returns the status of the next page. scope is a page or a part of a page.
async function press (scope, name) {
  const page = scope.page?.() ?? scope
  if (await page.locator('[type=password]').count()) await awaitLoginInterval()
  const exactly = name instanceof RegExp ? new RegExp(`^${name.source}$`) : name
  return navigate(page, () => scope.getByRole('button', { name: exactly, exact: true }).click())
}

const follow = (page, name) => navigate(page, () => page.getByRole('link', { name }).first().click())

// Fills in a form. The keys are the name attributes of its fields, each of which must have a label.
async function fill (scope, fields) {
  for (const [name, value] of Object.entries(fields)) await scope.locator(`label input[name=${name}]`).fill(value)
}

async function shows (page, pattern) {
  assert.match(await page.getByRole('main').innerText(), pattern)
}

// Signs in with only the keyboard.
async function signIn (page, login) {
  await page.goto(`${portal}/login`)
  for (let tabs = 0; !await page.locator('[name=login]:focus').count(); tabs++) {
    assert.ok(tabs < 20, 'Tab does not reach the login field')
    await page.keyboard.press('Tab')
  }
  await page.keyboard.type(login)
  await page.keyboard.press('Tab')
  await page.keyboard.type(input.password)
  await awaitLoginInterval()
  await navigate(page, () => page.keyboard.press('Enter'))
  await shows(page, message('title.account'))
}

module.exports = { input, portal, browse, press, follow, fill, shows, signIn, message }
