// Headless Chromium for the portal's scripts. A CSP violation, a script error or a
// request to another host than a named provider fails the run.
const assert = require('node:assert/strict')
const { chromium } = require('playwright-core')
const { awaitLoginInterval } = require('./throttle')

const input = JSON.parse(process.argv[2])
const portal = `${input.gateway}/web`
const args = [
  '--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update', '--disable-sync',
  '--no-proxy-server', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'
]

// Runs scenario with a function that opens a page with cookies of its own, and prints its result.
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

const press = (scope, name) => navigate(scope.page?.() ?? scope, () => scope.getByRole('button', { name, exact: true }).click())
const follow = (page, name) => navigate(page, () => page.getByRole('link', { name }).first().click())

async function fill (page, fields) {
  for (const [label, value] of Object.entries(fields)) await page.getByLabel(label).fill(value)
}

async function shows (page, pattern) {
  assert.match(await page.getByRole('main').innerText(), pattern)
}

// Uses the keyboard alone: Tab to the first field, and on from there.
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
  await shows(page, /My account/)
}

module.exports = { input, portal, browse, press, follow, fill, shows, signIn }
