// Signs in with a password, connects to an online-mode game server, and prints the outcome.
const { enterGame } = require('./online')
const { publicKey, signedTextures } = require('./signatures')
const { awaitLoginInterval } = require('./throttle')

const { gateway, authServer, login, password, claim } = JSON.parse(process.argv[2])

async function main () {
  await awaitLoginInterval()
  const account = {
    auth: 'mojang', profilesFolder: false, username: login, password,
    authServer: `${authServer}/authserver`, sessionServer: `${authServer}/sessionserver`
  }
  const { admitted, ...outcome } = await enterGame(gateway, account, claim)
  if (admitted) outcome.skin = signedTextures(admitted, await publicKey(gateway)).SKIN?.url
  process.stdout.write(JSON.stringify(outcome), () => process.exit())
}

main()
