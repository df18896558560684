// Has MSAL, which XMCL uses, and openid-client each finish the device flow, refresh, and join a game.
const assert = require('node:assert/strict')
const { PublicClientApplication } = require('@azure/msal-node')
const { input, browse, press, fill, shows, message } = require('./browser')
const { enterGame } = require('./online')

const scopes = ['openid', 'offline_access', 'Yggdrasil.PlayerProfiles.Select', 'Yggdrasil.Server.Join']
const get = async address => (await fetch(address)).json()

async function withMSAL ({ issuer, shared_client_id: clientId }, allow) {
  const app = new PublicClientApplication({
    auth: { authority: issuer, knownAuthorities: [issuer], clientId }, system: { protocolMode: 'OIDC' }
  })
  let allowing
  const deviceCodeCallback = ({ verificationUri, userCode }) => { allowing = allow(verificationUri, userCode) }
  const first = await app.acquireTokenByDeviceCode({ scopes, deviceCodeCallback })
  await allowing
  const renewed = await app.acquireTokenSilent({ scopes, account: first.account, forceRefresh: true })
  assert.notEqual(renewed.accessToken, first.accessToken)
  return { accessToken: renewed.accessToken, selectedProfile: renewed.idTokenClaims.selectedProfile }
}

async function withOpenIDClient ({ issuer, shared_client_id: clientId }, allow) {
  const client = await import('openid-client')
  const config = await client.discovery(new URL(issuer), clientId, undefined, client.None(), { execute: [client.enableNonRepudiationChecks] })
  const prompt = await client.initiateDeviceAuthorization(config, { scope: scopes.join(' ') })
  const [first] = await Promise.all([client.pollDeviceAuthorizationGrant(config, prompt), allow(prompt.verification_uri_complete)])
  const renewed = await client.refreshTokenGrant(config, first.refresh_token)
  await assert.rejects(client.refreshTokenGrant(config, first.refresh_token), { error: 'invalid_grant' })
  const { selectedProfile } = await client.fetchUserInfo(config, renewed.access_token, renewed.claims().sub)
  return { accessToken: renewed.access_token, selectedProfile }
}

browse(async open => {
  async function allow (address, code) {
    const page = await open(address)
    await fill(page, { login: input.login, password: input.password })
    await press(page, message('title.login'))
    if (code) {
      await fill(page, { code })
      await press(page, message('action.continue'))
    }
    await shows(page, message('consent.warning'))
    await press(page, message('action.allow'))
    await shows(page, message('done.launcher_allowed'))
  }
  const discovery = await get((await get(input.gateway)).meta['feature.openid_configuration_url'])
  const players = []
  for (const signIn of [withMSAL, withOpenIDClient]) {
    const session = await signIn(discovery, allow)
    const auth = (client, options) => {
      Object.assign(client, { session, username: session.selectedProfile.name })
      Object.assign(options, { accessToken: session.accessToken, haveCredentials: true }).connect(client)
    }
    const { id, name } = await enterGame(input.gateway, { auth, username: input.login, sessionServer: `${input.gateway}/sessionserver` })
    assert.deepEqual({ id, name }, session.selectedProfile)
    players.push({ id, name })
  }
  assert.deepEqual(players[0], players[1])
  return players[0]
}).then(() => process.exit())
