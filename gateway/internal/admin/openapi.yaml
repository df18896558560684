openapi: 3.0.3
info:
  title: yggate admin API
  version: "1"
  description: |
    This API is served on admin_listen. Create a token with `yggate token create`. A JSON body may be at most 16 KiB.

    A token may be limited to some scopes. The scopes `accounts`, `allowlist`, `bans` and `invites` each allow the paths
    that start with that name, and `accounts` also allows creating a profile. The scope `read` allows GET requests, except
    for the list of tokens. Everything else needs a token with all five scopes, and so do erasing an account and
    creating or changing an administrator.

    No request can lock, demote or delete the last administrator. The reply is then 409.
servers: [{url: /admin/v1}]
security: [{token: []}]
paths:
  /openapi.yaml:
    get:
      operationId: getDocument
      summary: Get this document
      security: []
      responses:
        "200": {description: OK, content: {application/yaml: {schema: {type: object}}}}
  /accounts:
    get:
      operationId: listAccounts
      summary: List accounts, sorted by username
      parameters: [{$ref: "#/components/parameters/limit"}, {$ref: "#/components/parameters/offset"}, {$ref: "#/components/parameters/search"}]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Accounts"}}}}
        default: {$ref: "#/components/responses/Error"}
    post:
      operationId: createAccount
      summary: Create an account with no profile
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/NewAccount"}}}}
      responses:
        "201": {description: Created, content: {application/json: {schema: {$ref: "#/components/schemas/Account"}}}}
        default: {$ref: "#/components/responses/Error"}
  /accounts/{account}:
    parameters: [{$ref: "#/components/parameters/account"}]
    get:
      operationId: getAccount
      summary: Show an account
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Account"}}}}
        default: {$ref: "#/components/responses/Error"}
    patch:
      operationId: changeAccount
      summary: Change an account
      description: Only the fields in the request change. Locking the account or setting a new password signs it out.
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/AccountChange"}}}}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Account"}}}}
        default: {$ref: "#/components/responses/Error"}
    delete:
      operationId: deleteAccount
      summary: Delete an account
      description: This also deletes the account's links and uploads, and those of its profiles that nobody else can play as.
      parameters: [{$ref: "#/components/parameters/effects"}]
      responses:
        "200": {$ref: "#/components/responses/Effects"}
        "204": {description: Done}
        default: {$ref: "#/components/responses/Error"}
  /accounts/{account}/export:
    parameters: [{$ref: "#/components/parameters/account"}]
    get:
      operationId: exportAccount
      summary: Export the data that is stored about an account, without passwords or tokens
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                type: object
                required: [exported_at, id, login, has_password, has_totp, sso, launcher_passwords, sessions, profiles, history]
                properties:
                  exported_at: {type: string, format: date-time}
                  id: {$ref: "#/components/schemas/UUID"}
                  login: {type: string}
                  has_password: {type: boolean}
                  has_totp: {type: boolean}
                  address: {type: string}
                  unconfirmed_addresses: {type: array, items: {type: string}}
                  registered_by: {type: object, description: The identity whose verification created the account}
                  sso: {type: array, items: {type: object}}
                  launcher_passwords: {type: array, items: {type: object}}
                  sessions: {type: array, items: {type: object}}
                  profiles: {type: array, description: Each profile with its logins and allowlist entries, items: {type: object}}
                  history: {type: array, items: {$ref: "#/components/schemas/AuditEntry"}}
        default: {$ref: "#/components/responses/Error"}
  /accounts/{account}/erase:
    parameters: [{$ref: "#/components/parameters/account"}]
    post:
      operationId: eraseAccount
      summary: Delete an account, and remove its personal data from the audit log
      description: This also accepts the username of an account that was deleted earlier. Bans are kept. The token needs every scope.
      parameters: [{$ref: "#/components/parameters/effects"}]
      responses:
        "200": {$ref: "#/components/responses/Effects"}
        "204": {description: Done}
        default: {$ref: "#/components/responses/Error"}
  /accounts/{account}/outside:
    parameters: [{$ref: "#/components/parameters/account"}]
    delete:
      operationId: detachAccount
      summary: Remove all of an account's sign-in methods except its password
      description: >-
        This removes the account's single sign-on (SSO) identities, e-mail address, launcher passwords and reset links,
        and signs the account out. The reply is 409 if the account has no password and is not locked.
      responses:
        "204": {description: Done}
        default: {$ref: "#/components/responses/Error"}
  /accounts/{account}/totp:
    parameters: [{$ref: "#/components/parameters/account"}]
    delete:
      operationId: removeTOTP
      summary: Turn off an account's two-factor authentication
      description: This also deletes the recovery codes, and signs the account out. The reply is 404 if the account has no second factor.
      responses:
        "204": {description: Done}
        default: {$ref: "#/components/responses/Error"}
  /accounts/{account}/recover:
    parameters: [{$ref: "#/components/parameters/account"}]
    post:
      operationId: recoverAccount
      summary: Recover a stolen account
      description: >-
        This removes the account's password and all its other credentials, revokes the reset links, invites and tokens that it
        created, and returns a reset link for the owner. A locked account stays locked.
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Recovery"}}}}
        default: {$ref: "#/components/responses/Error"}
  /accounts/{account}/reset:
    parameters: [{$ref: "#/components/parameters/account"}]
    post:
      operationId: issueResetLink
      summary: Create a password reset link
      description: The link works once and expires after 24 hours. The reply is 409 if the portal is disabled.
      responses:
        "201": {description: Created, content: {application/json: {schema: {type: object, required: [url], properties: {url: {type: string}}}}}}
        default: {$ref: "#/components/responses/Error"}
  /profiles:
    get:
      operationId: listProfiles
      summary: List profiles, sorted by name
      parameters:
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/offset"}
        - {$ref: "#/components/parameters/search"}
        - {name: backend, in: query, description: "List only profiles with an identity at this backend. Use local for the profiles of accounts.", schema: {type: string}}
        - {name: banned, in: query, description: "If true, list only profiles that are banned now.", schema: {type: boolean}}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Profiles"}}}}
        default: {$ref: "#/components/responses/Error"}
    post:
      operationId: createProfile
      summary: Create a profile for an account
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/NewProfile"}}}}
      responses:
        "201": {description: Created, content: {application/json: {schema: {$ref: "#/components/schemas/Profile"}}}}
        default: {$ref: "#/components/responses/Error"}
  /profiles/{profile}:
    parameters: [{$ref: "#/components/parameters/profile"}]
    get:
      operationId: getProfile
      summary: Show a profile
      description: The reply also has the owner's username (login), person, last_login and last_refusal.
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Profile"}}}}
        default: {$ref: "#/components/responses/Error"}
    patch:
      operationId: renameProfile
      summary: Rename a profile
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/Rename"}}}}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Profile"}}}}
        default: {$ref: "#/components/responses/Error"}
    delete:
      operationId: deleteProfile
      summary: Delete a profile
      description: The profile's name and UUID become available again. If the profile is banned, the ban is kept.
      parameters: [{$ref: "#/components/parameters/effects"}]
      responses:
        "200": {$ref: "#/components/responses/Effects"}
        "204": {description: Done}
        default: {$ref: "#/components/responses/Error"}
  /profiles/{profile}/textures/{kind}:
    parameters: [{$ref: "#/components/parameters/profile"}, {name: kind, in: path, required: true, schema: {type: string, enum: [skin, cape, elytra]}}]
    put:
      operationId: setTexture
      summary: Upload a skin, cape or elytra
      description: The image may be at most 1 MiB. It is shown instead of the image from the backend.
      parameters: [{name: model, in: query, description: The model of a skin, schema: {type: string, enum: [classic, slim]}}]
      requestBody: {required: true, content: {image/png: {schema: {type: string, format: binary}}}}
      responses:
        "204": {description: Done}
        default: {$ref: "#/components/responses/Error"}
    delete:
      operationId: removeTexture
      summary: Remove an uploaded skin, cape or elytra
      responses:
        "204": {description: Done}
        default: {$ref: "#/components/responses/Error"}
  /profiles/{profile}/retry-skin:
    parameters: [{$ref: "#/components/parameters/profile"}]
    post:
      operationId: retrySkin
      summary: Send a profile's failed or rejected skin to MineSkin again
      description: The reply is 409 while MineSkin is switched off.
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/RetriedSkins"}}}}
        default: {$ref: "#/components/responses/Error"}
  /retry-skins:
    post:
      operationId: retrySkins
      summary: Send all failed or rejected skins to MineSkin again
      description: The reply is 409 while MineSkin is switched off.
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/RetriedSkins"}}}}
        default: {$ref: "#/components/responses/Error"}
  /reload:
    post:
      operationId: reload
      summary: Reload the configuration
      description: Only the replica that receives the request reloads. If the configuration is rejected, the reply is 409 and lists the problems.
      responses:
        "204": {description: Done}
        default: {$ref: "#/components/responses/Error"}
  /links:
    post:
      operationId: link
      summary: Link an identity to a profile
      description: An identity is a player's profile at a backend. After the link, that identity logs in as the given profile.
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/NewLink"}}}}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Profile"}}}}
        default: {$ref: "#/components/responses/Error"}
  /links/{who}:
    parameters: [{$ref: "#/components/parameters/who"}]
    delete:
      operationId: unlink
      summary: Unlink an identity
      description: If the identity created its profile, this removes that profile from the account that owns it.
      parameters: [{$ref: "#/components/parameters/effects"}]
      responses:
        "200": {$ref: "#/components/responses/Effects"}
        "204": {description: Done}
        default: {$ref: "#/components/responses/Error"}
  /allowlist:
    get:
      operationId: listAllowlist
      summary: List every backend's allowlist, sorted by name
      parameters: [{$ref: "#/components/parameters/playerSearch"}, {$ref: "#/components/parameters/limit"}, {$ref: "#/components/parameters/offset"}]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Allowances"}}}}
        default: {$ref: "#/components/responses/Error"}
    post:
      operationId: allowList
      summary: Add a list of players to the allowlists
      description: >-
        The body is a file of at most 512 KiB and 5,000 players, in UTF-8, UTF-16 or GBK. Each line is NAME, UUID, BACKEND:NAME or
        BACKEND:UUID. A CSV table with a header row also works. Lookups stop after 20 seconds, so send the entries whose status is
        not_checked again.
      parameters: [{name: backend, in: query, description: The backend of the entries that name none, schema: {type: string}}]
      requestBody: {required: true, content: {"*/*": {}}}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/AllowReport"}}}}
        default: {$ref: "#/components/responses/Error"}
  /allowlist/existing:
    post:
      operationId: allowExisting
      summary: Add a backend's players who already have a profile, except those who were removed from its allowlist
      parameters: [{name: backend, in: query, required: true, schema: {type: string}}]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/AllowReport"}}}}
        default: {$ref: "#/components/responses/Error"}
  /allowlist/{who}:
    parameters: [{$ref: "#/components/parameters/who"}]
    put:
      operationId: allow
      summary: Add an identity to its backend's allowlist
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Allowance"}}}}
        default: {$ref: "#/components/responses/Error"}
    delete:
      operationId: disallow
      summary: Remove an identity from its backend's allowlist
      parameters: [{$ref: "#/components/parameters/effects"}]
      responses:
        "200": {$ref: "#/components/responses/Effects"}
        "204": {description: Done}
        default: {$ref: "#/components/responses/Error"}
  /bans:
    get:
      operationId: listBans
      summary: List the profiles that are banned now, latest first
      parameters: [{$ref: "#/components/parameters/limit"}, {$ref: "#/components/parameters/offset"}]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Profiles"}}}}
        default: {$ref: "#/components/responses/Error"}
  /bans/{profile}:
    parameters: [{$ref: "#/components/parameters/profile"}]
    put:
      operationId: ban
      summary: Ban a profile and its identities
      description: >-
        The path may have a profile's name, a UUID, BACKEND:NAME or BACKEND:UUID. The player need not have a profile.
        The new ban replaces any earlier ban.
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/NewBan"}}}}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Profile"}}}}
        default: {$ref: "#/components/responses/Error"}
    delete:
      operationId: unban
      summary: Remove a ban
      description: The path takes the same values as for a new ban. It is not an error if the profile is not banned.
      parameters: [{$ref: "#/components/parameters/effects"}]
      responses:
        "200": {$ref: "#/components/responses/Effects"}
        "204": {description: Done}
        default: {$ref: "#/components/responses/Error"}
  /invites:
    get:
      operationId: listInvites
      summary: List the invites that can still be used, latest first
      parameters: [{$ref: "#/components/parameters/limit"}, {$ref: "#/components/parameters/offset"}]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Invites"}}}}
        default: {$ref: "#/components/responses/Error"}
    post:
      operationId: createInvite
      summary: Create an invite
      description: The invite's code is shown only in this reply.
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/NewInvite"}}}}
      responses:
        "201": {description: Created, content: {application/json: {schema: {$ref: "#/components/schemas/Invite"}}}}
        default: {$ref: "#/components/responses/Error"}
  /invites/{id}:
    parameters: [{$ref: "#/components/parameters/id"}]
    delete:
      operationId: revokeInvite
      summary: Revoke an invite
      responses:
        "204": {description: Done}
        default: {$ref: "#/components/responses/Error"}
  /tokens:
    get:
      operationId: listTokens
      summary: List the valid admin tokens, latest first
      parameters: [{$ref: "#/components/parameters/limit"}, {$ref: "#/components/parameters/offset"}]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Tokens"}}}}
        default: {$ref: "#/components/responses/Error"}
    post:
      operationId: createToken
      summary: Create an admin token
      description: The token is shown only in this reply. It ends when the token that created it expires or is revoked.
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/NewToken"}}}}
      responses:
        "201": {description: Created, content: {application/json: {schema: {$ref: "#/components/schemas/Token"}}}}
        default: {$ref: "#/components/responses/Error"}
  /tokens/{id}:
    parameters: [{$ref: "#/components/parameters/id"}]
    delete:
      operationId: revokeToken
      summary: Revoke an admin token
      description: This also revokes the invites, reset links and tokens that the token created.
      responses:
        "204": {description: Done}
        default: {$ref: "#/components/responses/Error"}
  /backends:
    get:
      operationId: listBackends
      summary: List the backends in order of trust, as this replica sees them
      parameters: [{$ref: "#/components/parameters/limit"}, {$ref: "#/components/parameters/offset"}]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Backends"}}}}
        default: {$ref: "#/components/responses/Error"}
  /backends/{backend}/profiles:
    parameters: [{name: backend, in: path, required: true, schema: {type: string}}]
    delete:
      operationId: purgeBackend
      summary: Delete the profiles of a backend that was removed from the configuration
      description: >-
        A profile that also belongs to an account or to a player of another backend is kept. Bans stay in force.
        The reply is 409 if the backend is still in the configuration. If the request fails part of the way, repeat it.
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                type: object
                required: [deleted, kept]
                properties:
                  deleted: {type: integer}
                  kept: {type: array, items: {type: object, required: [id, name], properties: {id: {type: string}, name: {type: string}}}}
        default: {$ref: "#/components/responses/Error"}
  /receivers:
    get:
      operationId: listReceivers
      summary: List the game servers and webhooks, and whether they were reached
      description: The schema Event describes what a webhook receives.
      parameters: [{$ref: "#/components/parameters/limit"}, {$ref: "#/components/parameters/offset"}]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Receivers"}}}}
        default: {$ref: "#/components/responses/Error"}
  /verifications:
    post:
      operationId: redeemCode
      summary: Redeem a verification code from the help server
      description: >-
        A bot uses this to learn who a member is in the game. It needs the scope allowlist. A code works once, for 5 minutes.
        Wrong codes are rate limited for each IP address, so a bot should limit each of its members too.
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/VerificationCode"}}}}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Verification"}}}}
        default: {$ref: "#/components/responses/Error"}
  /logins:
    get:
      operationId: listLogins
      summary: List each player's last login, latest first
      parameters: [{$ref: "#/components/parameters/limit"}, {$ref: "#/components/parameters/offset"}]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Attempts"}}}}
        default: {$ref: "#/components/responses/Error"}
  /refusals:
    get:
      operationId: listRefusals
      summary: List each player's last refusal for each reason, and the logins that could not be checked, latest first
      parameters: [{$ref: "#/components/parameters/playerSearch"}, {$ref: "#/components/parameters/limit"}, {$ref: "#/components/parameters/offset"}]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Refusals"}}}}
        default: {$ref: "#/components/responses/Error"}
  /audit:
    get:
      operationId: listAudit
      summary: List the audit log, latest first
      parameters: [{$ref: "#/components/parameters/auditSearch"}, {$ref: "#/components/parameters/limit"}, {$ref: "#/components/parameters/offset"}, {$ref: "#/components/parameters/subject"}]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/AuditEntries"}}}}
        default: {$ref: "#/components/responses/Error"}
components:
  securitySchemes:
    token: {type: http, scheme: bearer}
  parameters:
    account: {name: account, in: path, required: true, description: A UUID or a username, schema: {type: string}}
    profile: {name: profile, in: path, required: true, description: A UUID or a name, schema: {type: string}}
    who: {name: who, in: path, required: true, description: "BACKEND:NAME or BACKEND:UUID", schema: {type: string}}
    id: {name: id, in: path, required: true, description: The ID that the list shows, schema: {type: string}}
    limit: {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 500, default: 50}}
    offset: {name: offset, in: query, schema: {type: integer, minimum: 0, default: 0}}
    effects: {name: effects, in: query, description: "If true, the reply is 200 and lists what the change did.", schema: {type: boolean}}
    search: {name: search, in: query, description: "Part of a profile's name or of a username, or a UUID. Letter case is ignored.", schema: {type: string}}
    playerSearch: {name: search, in: query, description: "Part of a player's name, or a UUID. It may start with BACKEND:.", schema: {type: string}}
    auditSearch: {name: search, in: query, description: "An action, a UUID, or part of a profile's name, an actor or a detail", schema: {type: string}}
    subject: {name: profile, in: query, description: "A profile's name or UUID. The UUID of a deleted profile also works.", schema: {type: string}}
  responses:
    Effects:
      description: The change was made. This reply is sent if the request has effects=true.
      content: {application/json: {schema: {type: object, required: [effects], properties: {effects: {$ref: "#/components/schemas/Effects"}}}}}
    Error:
      description: >-
        The request failed. The status is 400 for invalid input, 401 for an invalid token, 403 for a missing scope,
        404 if something was not found,
        409 for a conflict, 413 if the body is too large, 429 for a rate limit, and 503 if the database or a backend is down.
      content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
  schemas:
    RetriedSkins:
      type: object
      required: [queued]
      properties:
        queued: {type: integer, description: The number of profiles that were put in the queue}
    UUID: {type: string, pattern: "^[0-9a-f]{32}$"}
    Error:
      type: object
      additionalProperties: false
      required: [error, errorMessage, cause]
      properties:
        error: {type: string, description: "The status's reason phrase"}
        errorMessage: {type: string}
        cause: {type: string, description: "The error code, such as invalid, bad_shape, bad_token, not_found, conflict, name_taken, login_taken or unavailable"}
    NewAccount:
      type: object
      additionalProperties: false
      required: [login, password]
      properties:
        login: {type: string}
        password: {type: string, format: password}
        admin: {type: boolean}
    AccountChange:
      type: object
      additionalProperties: false
      properties:
        password: {type: string, format: password}
        locked: {type: boolean}
        admin: {type: boolean}
    NewProfile:
      type: object
      additionalProperties: false
      required: [account, name]
      properties:
        account: {type: string, description: "A UUID or a username"}
        name: {type: string}
        id: {type: string, description: "The UUID for the new profile, with or without dashes"}
    Rename:
      type: object
      additionalProperties: false
      required: [name]
      properties:
        name: {type: string}
    NewLink:
      type: object
      additionalProperties: false
      required: [profile, who]
      properties:
        profile: {type: string, description: "A UUID or a name"}
        who: {type: string, description: "BACKEND:NAME or BACKEND:UUID"}
    NewBan:
      type: object
      additionalProperties: false
      properties:
        duration: {type: string, description: "A length of time such as 30m, 12h or 7d. Leave it out for a permanent ban."}
        reason: {type: string, maxLength: 500}
        person: {type: boolean, description: Also ban the same person's other profiles. Each gets a ban of its own.}
    NewInvite:
      type: object
      additionalProperties: false
      properties:
        duration: {type: string, default: 7d, description: How long the invite is valid. Use 0 for an invite that never expires.}
        label: {type: string, maxLength: 100}
    Player:
      type: object
      additionalProperties: false
      required: [id, name]
      properties:
        id: {$ref: "#/components/schemas/UUID"}
        name: {type: string}
    Effects:
      description: What a change did, and who can still log in despite it
      type: array
      items:
        type: object
        additionalProperties: false
        required: [kind, text]
        properties:
          kind: {type: string, description: "The kind of effect, such as deleted, plays_as, set_aside, covers, not_covered or still_gets_in"}
          account: {type: string, description: The username of the account that the effect is about}
          text: {type: string, description: The effect as an English sentence}
          profile: {$ref: "#/components/schemas/Player"}
          outside: {type: object, description: "An SSO identity or an e-mail address", properties: {name: {type: string}, provider: {type: string}}}
          identity: {type: object, properties: {backend: {type: string}, id: {$ref: "#/components/schemas/UUID"}, name: {type: string}}}
    Account:
      type: object
      additionalProperties: false
      required: [id, login, admin, locked, created_at, profiles]
      properties:
        id: {$ref: "#/components/schemas/UUID"}
        login: {type: string}
        admin: {type: boolean}
        locked: {type: boolean}
        suspended: {type: boolean, description: Present while the account lacks the required Discord membership or role}
        language: {type: string}
        address: {type: string, description: The account's confirmed e-mail address}
        outside:
          type: array
          description: The SSO identities that can sign in to the account
          items: {type: object, properties: {issuer: {type: string}, subject: {type: string}, label: {type: string}, added_at: {type: string, format: date-time}}}
        created_at: {type: string, format: date-time}
        profiles: {type: array, items: {$ref: "#/components/schemas/Player"}}
        effects: {$ref: "#/components/schemas/Effects"}
    Identity:
      type: object
      additionalProperties: false
      required: [backend, id, name, linked]
      properties:
        backend: {type: string}
        id: {$ref: "#/components/schemas/UUID"}
        name: {type: string}
        linked: {type: boolean, description: False for the identity that created the profile}
        linked_by: {type: string, description: "operator, account or unknown"}
        ban: {$ref: "#/components/schemas/Ban"}
    Ban:
      type: object
      additionalProperties: false
      required: [since, reason]
      properties:
        "on": {$ref: "#/components/schemas/Player"}
        since: {type: string, format: date-time}
        until: {type: string, format: date-time}
        reason: {type: string}
    Profile:
      type: object
      additionalProperties: false
      required: [id, name, source, identities, slim, created_at]
      properties:
        id: {$ref: "#/components/schemas/UUID"}
        name: {type: string}
        source: {type: string, description: "The name of a backend, or local"}
        account: {$ref: "#/components/schemas/UUID"}
        set_aside: {type: boolean, description: True for an inactive profile. Its account keeps it but plays as another profile.}
        deleted: {type: boolean, description: "True for a ban without a profile: the profile was deleted, or the player has never joined"}
        effects: {$ref: "#/components/schemas/Effects"}
        identities: {type: array, items: {$ref: "#/components/schemas/Identity"}}
        skin: {type: string}
        cape: {type: string}
        elytra: {type: string}
        slim: {type: boolean}
        ban: {$ref: "#/components/schemas/Ban"}
        created_at: {type: string, format: date-time}
        login: {type: string}
        last_login: {$ref: "#/components/schemas/Attempt"}
        last_refusal: {$ref: "#/components/schemas/Attempt"}
        person: {$ref: "#/components/schemas/Person"}
        skin_visibility:
          type: object
          description: Who can see the skin. This field is present only if mineskin.enabled is set.
          additionalProperties: false
          required: [seen_by]
          properties:
            seen_by: {type: string, enum: [everyone, gateway, backend]}
            obstacle: {type: string, enum: [queued, signing, retry, outage, download, refused, given_up, cape, resigned]}
            cause: {type: string}
            cape_dropped: {type: boolean}
    Allowance:
      type: object
      additionalProperties: false
      required: [backend, id, added_at]
      properties:
        backend: {type: string}
        id: {$ref: "#/components/schemas/UUID"}
        name: {type: string}
        added_at: {type: string, format: date-time}
    Invite:
      type: object
      additionalProperties: false
      required: [id, label, created_at]
      properties:
        id: {type: string}
        label: {type: string}
        created_at: {type: string, format: date-time}
        expires_at: {type: string, format: date-time}
        issuer: {$ref: "#/components/schemas/Issuer"}
        code: {type: string}
    Issuer:
      description: Who created an invite or a token. It is missing if an earlier release created it.
      type: object
      additionalProperties: false
      required: [via]
      properties:
        via: {type: string, enum: [command, portal, api]}
        id: {type: string, description: "The account's UUID for portal, and the token's ID for api"}
    Scopes: {type: array, minItems: 1, items: {type: string, enum: [read, allowlist, bans, invites, accounts]}}
    NewToken:
      type: object
      additionalProperties: false
      required: [scopes]
      properties:
        scopes: {$ref: "#/components/schemas/Scopes"}
        duration: {type: string, default: "0", description: How long the token is valid. Use 0 for a token that never expires.}
        label: {type: string, maxLength: 100}
    Token:
      type: object
      additionalProperties: false
      required: [id, label, created_at, scopes]
      properties:
        id: {type: string}
        label: {type: string}
        created_at: {type: string, format: date-time}
        expires_at: {type: string, format: date-time}
        issuer: {$ref: "#/components/schemas/Issuer"}
        scopes: {$ref: "#/components/schemas/Scopes"}
        token: {type: string}
    Tokens:
      type: object
      required: [items]
      properties: {items: {type: array, items: {$ref: "#/components/schemas/Token"}}, next_offset: {$ref: "#/components/schemas/NextOffset"}}
    Recovery:
      type: object
      additionalProperties: false
      required: [locked, grants, effects]
      properties:
        url: {type: string, description: The reset link. It is missing if the portal is disabled.}
        locked: {type: boolean}
        effects: {$ref: "#/components/schemas/Effects"}
        grants:
          description: The access that the account and its tokens gave out, according to the audit log, latest first
          type: array
          items:
            type: object
            additionalProperties: false
            required: [at, kind, subject, text]
            properties:
              at: {type: string, format: date-time}
              kind: {type: string, enum: [admin, account, password, reset_link, invite, token, link, other]}
              subject: {type: string}
              text: {type: string, description: The grant as an English sentence}
    Backend:
      type: object
      additionalProperties: false
      required: [name, type, state, latency_ms, quarantined]
      properties:
        name: {type: string}
        type: {type: string}
        url: {type: string}
        state: {type: string}
        latency_ms: {type: integer}
        last_failure: {type: string}
        failed_at: {type: string, format: date-time}
        quarantined: {type: boolean}
    Person:
      type: object
      description: Everything that is connected by ownership, a link, an original profile, or registration with a verification code
      additionalProperties: false
      required: [profiles, identities, accounts, outside]
      properties:
        profiles: {type: array, items: {$ref: "#/components/schemas/Player"}}
        identities: {type: array, items: {$ref: "#/components/schemas/PersonIdentity"}}
        accounts:
          type: array
          items:
            type: object
            additionalProperties: false
            required: [id, login]
            properties:
              id: {$ref: "#/components/schemas/UUID"}
              login: {type: string}
              registered_by: {$ref: "#/components/schemas/PersonIdentity"}
        outside:
          type: array
          description: The SSO identities of the accounts
          items: {type: object, properties: {issuer: {type: string}, subject: {type: string}, label: {type: string}, added_at: {type: string, format: date-time}}}
    PersonIdentity:
      type: object
      additionalProperties: false
      required: [backend, id, name]
      properties:
        backend: {type: string}
        id: {$ref: "#/components/schemas/UUID"}
        name: {type: string, description: The name may be empty if the identity has no profile}
        plays_as: {$ref: "#/components/schemas/UUID"}
    Attempt:
      type: object
      additionalProperties: false
      required: [backend, id, name, at]
      properties:
        backend: {type: string}
        id: {$ref: "#/components/schemas/UUID"}
        name: {type: string}
        profile: {$ref: "#/components/schemas/UUID"}
        reason: {type: string, description: "Why the login was refused, such as banned, not_allowed or name_taken"}
        at: {type: string, format: date-time}
    Refusal:
      type: object
      description: For a login that could not be checked, the reason is unavailable or rate_limited, the backend is empty and the id is all zeros.
      additionalProperties: false
      required: [backend, id, name, reason, at]
      properties:
        backend: {type: string}
        id: {$ref: "#/components/schemas/UUID"}
        name: {type: string}
        profile: {$ref: "#/components/schemas/UUID"}
        reason: {type: string, description: "Why the login was refused, such as banned, not_allowed or name_taken"}
        cause: {type: string, description: The error that prevented the check}
        solved: {type: string, description: Why the reason no longer applies, enum: [admitted, allowed, allowlist_off, ban_ended, linked, quarantine_ended]}
        at: {type: string, format: date-time}
    Refusals:
      type: object
      required: [items]
      properties: {items: {type: array, items: {$ref: "#/components/schemas/Refusal"}}, next_offset: {$ref: "#/components/schemas/NextOffset"}}
    AllowReport:
      type: object
      additionalProperties: false
      required: [results, notes]
      properties:
        notes: {type: array, description: "How the list was read, and which allowlists are switched off", items: {type: string}}
        results:
          type: array
          items:
            type: object
            additionalProperties: false
            required: [status]
            properties:
              line: {type: integer}
              text: {type: string, description: The entry as it was written}
              status: {type: string, enum: [added, already_listed, unknown, invalid, not_checked]}
              backend: {type: string}
              id: {$ref: "#/components/schemas/UUID"}
              name: {type: string}
              problem: {type: string, description: Why the player was not added}
    AuditEntry:
      type: object
      additionalProperties: false
      required: [id, at, actor, action, detail]
      properties:
        id: {type: integer, format: int64}
        at: {type: string, format: date-time}
        actor: {type: string, description: "Who made the change. It is token:ID for a change made through this API."}
        action: {type: string}
        profile: {$ref: "#/components/schemas/UUID"}
        detail: {type: string}
    VerificationCode:
      type: object
      additionalProperties: false
      required: [code]
      properties:
        code: {type: string, example: K7QM-2XRD}
        backend:
          type: string
          description: >-
            The backend that the member says they use. A code from any other backend is then refused.
            Without this field, show the member the identity in the reply, because a dishonest backend can confirm anyone's login.
    Verification:
      type: object
      additionalProperties: false
      required: [identity]
      properties:
        identity: {$ref: "#/components/schemas/EventIdentity"}
        profile: {description: What the identity plays as. It is absent before the first login., allOf: [{$ref: "#/components/schemas/Player"}]}
        refusal: {type: string, description: "Present if the admission check refuses the identity, such as banned, suspended or not_allowed"}
    Receivers:
      type: object
      required: [items]
      properties: {items: {type: array, items: {$ref: "#/components/schemas/Receiver"}}, next_offset: {$ref: "#/components/schemas/NextOffset"}}
    Receiver:
      type: object
      additionalProperties: false
      required: [name, state, pending]
      properties:
        name: {type: string, description: "rcon:NAME, webhook:NAME or discord:membership"}
        state: {type: string, enum: [unknown, up, down, stopped]}
        pending: {type: integer, description: The number of events that are waiting}
        oldest_pending: {type: string, format: date-time}
        reached_at: {type: string, format: date-time}
        failure: {type: string}
    Event:
      description: >-
        The body that yggate posts to a webhook with the standard format. The headers webhook-id, webhook-timestamp and
        webhook-signature follow the Standard Webhooks specification. An event may arrive more than once, always with the same
        webhook-id. Answer with a 2xx status within 10 seconds, or with 410 to stop all deliveries.
      type: object
      additionalProperties: false
      required: [type, timestamp, data]
      properties:
        type:
          type: string
          enum: [allowlist.requested, ban.added, ban.lifted, identity.linked, account.registered,
            account.promoted, account.suspended, account.restored, backend.quarantined, backend.released]
        timestamp: {type: string, format: date-time, description: When the change was made}
        data: {$ref: "#/components/schemas/EventData"}
    EventData:
      description: >-
        allowlist.requested has identity. The ban events have profile, and one of the covered identities if there are any;
        ban.added may also have reason and until. identity.linked has identity, profile, and the profile's account if it has one.
        The account events have account, and the backend events have backend.
      type: object
      additionalProperties: false
      properties:
        actor: {type: string, description: "Who made the change, as in the audit log"}
        profile: {$ref: "#/components/schemas/Player"}
        identity: {$ref: "#/components/schemas/EventIdentity"}
        account:
          type: object
          additionalProperties: false
          required: [id, login]
          properties: {id: {$ref: "#/components/schemas/UUID"}, login: {type: string}}
        backend: {type: string}
        reason: {type: string}
        until: {type: string, format: date-time, description: Absent for a permanent ban}
    EventIdentity:
      type: object
      additionalProperties: false
      required: [backend, id]
      properties:
        backend: {type: string}
        id: {$ref: "#/components/schemas/UUID"}
        name: {type: string}
    NextOffset: {type: integer, description: The offset of the next page. It is absent on the last page.}
    Accounts:
      type: object
      required: [items]
      properties: {items: {type: array, items: {$ref: "#/components/schemas/Account"}}, total: {type: integer}, next_offset: {$ref: "#/components/schemas/NextOffset"}}
    Profiles:
      type: object
      required: [items]
      properties: {items: {type: array, items: {$ref: "#/components/schemas/Profile"}}, total: {type: integer}, next_offset: {$ref: "#/components/schemas/NextOffset"}}
    Allowances:
      type: object
      required: [items]
      properties: {items: {type: array, items: {$ref: "#/components/schemas/Allowance"}}, next_offset: {$ref: "#/components/schemas/NextOffset"}}
    Invites:
      type: object
      required: [items]
      properties: {items: {type: array, items: {$ref: "#/components/schemas/Invite"}}, next_offset: {$ref: "#/components/schemas/NextOffset"}}
    Backends:
      type: object
      required: [items]
      properties: {items: {type: array, items: {$ref: "#/components/schemas/Backend"}}, next_offset: {$ref: "#/components/schemas/NextOffset"}}
    Attempts:
      type: object
      required: [items]
      properties: {items: {type: array, items: {$ref: "#/components/schemas/Attempt"}}, next_offset: {$ref: "#/components/schemas/NextOffset"}}
    AuditEntries:
      type: object
      required: [items]
      properties: {items: {type: array, items: {$ref: "#/components/schemas/AuditEntry"}}, next_offset: {$ref: "#/components/schemas/NextOffset"}}
