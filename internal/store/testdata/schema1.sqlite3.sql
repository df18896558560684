-- A database of schema 1. Never regenerate or edit it: see README.md.
CREATE TABLE goose_db_version (id INTEGER PRIMARY KEY AUTOINCREMENT, version_id INTEGER NOT NULL, is_applied INTEGER NOT NULL, tstamp TIMESTAMP DEFAULT (datetime('now')));
INSERT INTO goose_db_version (version_id, is_applied) VALUES (0, TRUE), (1, TRUE);
CREATE TABLE change_counter (
    id     INTEGER PRIMARY KEY CHECK (id = 1),
    latest BIGINT NOT NULL,
    pruned BIGINT NOT NULL
);
INSERT INTO change_counter VALUES (1, 0, 0);
CREATE TABLE changes (
    seq     BIGINT NOT NULL,
    topic   TEXT NOT NULL,
    subject TEXT NOT NULL,
    origin  TEXT NOT NULL,
    made_at BIGINT NOT NULL,
    PRIMARY KEY (seq, topic, subject)
);
CREATE TABLE settings (
    name  TEXT PRIMARY KEY,
    value BYTEA NOT NULL
);
CREATE TABLE accounts (
    id            TEXT PRIMARY KEY,
    login         TEXT NOT NULL,
    login_key     TEXT NOT NULL UNIQUE,
    password_hash TEXT NOT NULL,
    admin         BOOLEAN NOT NULL,
    locked        BOOLEAN NOT NULL,
    language      TEXT NOT NULL,
    created_at    BIGINT NOT NULL
);
CREATE TABLE images (
    hash      TEXT PRIMARY KEY,
    used_at   BIGINT NOT NULL,
    png       BYTEA NOT NULL
);
CREATE TABLE profiles (
    id               TEXT PRIMARY KEY,
    name             TEXT NOT NULL,
    account_id       TEXT REFERENCES accounts (id),
    skin             TEXT NOT NULL,
    cape             TEXT NOT NULL,
    elytra           TEXT NOT NULL,
    slim             BOOLEAN NOT NULL,
    cape_hidden      BOOLEAN NOT NULL,
    profanity_filter BOOLEAN NOT NULL,
    banned_at        BIGINT NOT NULL,
    banned_until     BIGINT NOT NULL,
    ban_reason       TEXT NOT NULL,
    created_at       BIGINT NOT NULL,
    renamed_at       BIGINT NOT NULL
);
CREATE INDEX profiles_by_account ON profiles (account_id);
CREATE TABLE names (
    name_key   TEXT PRIMARY KEY,
    profile_id TEXT NOT NULL REFERENCES profiles (id) ON DELETE CASCADE
);
CREATE INDEX names_by_profile ON names (profile_id);
CREATE TABLE identities (
    backend            TEXT NOT NULL,
    upstream_id        TEXT NOT NULL,
    profile_id         TEXT NOT NULL REFERENCES profiles (id) ON DELETE CASCADE,
    name               TEXT NOT NULL,
    name_key           TEXT NOT NULL,
    holds_name         BOOLEAN NOT NULL,
    home_id            TEXT,
    skin_url           TEXT NOT NULL,
    cape_url           TEXT NOT NULL,
    elytra_url         TEXT NOT NULL,
    slim               BOOLEAN NOT NULL,
    original_value     TEXT NOT NULL,
    original_signature TEXT NOT NULL,
    skin_mirror        TEXT NOT NULL,
    cape_mirror        TEXT NOT NULL,
    elytra_mirror      TEXT NOT NULL,
    reported_at        BIGINT NOT NULL,
    PRIMARY KEY (backend, upstream_id)
);
CREATE INDEX identities_by_profile ON identities (profile_id);
CREATE INDEX identities_by_name ON identities (name_key);
CREATE INDEX identities_away_from_home ON identities (home_id) WHERE home_id <> profile_id;
CREATE TABLE allowlist (
    backend     TEXT NOT NULL,
    upstream_id TEXT NOT NULL,
    name        TEXT NOT NULL,
    added_at    BIGINT NOT NULL,
    PRIMARY KEY (backend, upstream_id)
);
CREATE TABLE tokens (
    digest       TEXT PRIMARY KEY,
    kind         TEXT NOT NULL,
    owner        TEXT NOT NULL,
    account_id   TEXT REFERENCES accounts (id),
    profile_id   TEXT REFERENCES profiles (id),
    backend      TEXT NOT NULL,
    upstream_id  TEXT,
    client_token BYTEA NOT NULL,
    relay        BYTEA,
    stale        BOOLEAN NOT NULL,
    issued_at    BIGINT NOT NULL
);
CREATE INDEX tokens_by_owner ON tokens (owner);
CREATE INDEX tokens_by_age ON tokens (issued_at);
CREATE INDEX tokens_by_account ON tokens (account_id);
CREATE INDEX tokens_by_profile ON tokens (profile_id);
CREATE TABLE passes (
    digest     TEXT PRIMARY KEY,
    kind       TEXT NOT NULL,
    label      TEXT NOT NULL,
    account_id TEXT REFERENCES accounts (id) ON DELETE CASCADE,
    created_at BIGINT NOT NULL,
    expires_at BIGINT NOT NULL
);
CREATE INDEX passes_by_account ON passes (account_id);
CREATE TABLE chat_keys (
    profile_id  TEXT PRIMARY KEY REFERENCES profiles (id) ON DELETE CASCADE,
    private_key BYTEA NOT NULL,
    issued_at   BIGINT NOT NULL
);
CREATE TABLE backends (
    name        TEXT PRIMARY KEY,
    metadata    BYTEA,
    quarantined BOOLEAN NOT NULL
);
CREATE TABLE attempts (
    backend     TEXT NOT NULL,
    upstream_id TEXT NOT NULL,
    reason      TEXT NOT NULL,
    name        TEXT NOT NULL,
    name_key    TEXT NOT NULL,
    profile_id  TEXT,
    made_at     BIGINT NOT NULL,
    PRIMARY KEY (backend, upstream_id, reason)
);
CREATE INDEX attempts_by_profile ON attempts (profile_id);
CREATE INDEX attempts_by_name ON attempts (name_key);
CREATE INDEX admissions_by_time ON attempts (made_at) WHERE reason = '';
CREATE INDEX refusals_by_time ON attempts (made_at) WHERE reason <> '';
CREATE TABLE audit (
    id         BIGINT PRIMARY KEY,
    made_at    BIGINT NOT NULL,
    actor      TEXT NOT NULL,
    action     TEXT NOT NULL,
    profile_id TEXT,
    detail     TEXT NOT NULL
);
CREATE INDEX audit_by_profile ON audit (profile_id, id);
CREATE TABLE notes (
    name       TEXT PRIMARY KEY,
    value      BYTEA NOT NULL,
    tally      BIGINT NOT NULL,
    expires_at BIGINT NOT NULL
);
CREATE TABLE responses (
    profile_id TEXT PRIMARY KEY REFERENCES profiles (id) ON DELETE CASCADE,
    digest     TEXT NOT NULL,
    signed_at  BIGINT NOT NULL,
    body       BYTEA NOT NULL
);
CREATE INDEX responses_by_age ON responses (signed_at);
INSERT INTO settings VALUES ('gateway_id', X'73616d706c65');
INSERT INTO settings VALUES ('served', X'');
INSERT INTO settings VALUES ('signing_key', X'308204be020100300d06092a864886f70d0101010500048204a8308204a40201000282010100d7650ed922a6b18084cd3dd6bb40744b3e85eaf07260c87648935cf275268d9b1add7ddf494fc5c4cf3102ae531c6a91bc723af30d1ea85b68435a0079d7471cbd4904f70327904b83ebb3c65cdefdc79bd426160039cbccc1594368bc6224c5406a4fbc82c1d41805318e084c018897a83c097aed20f6cc4b9781bde9a14ab9b6e84ec8c2a350b43ecfbb66fbb48bbf32544bb69f09dc9fa46b2b7292a61a7b33105835f276f0dde0613f89b96fcff9088de185e2365b44fe8a0ae45729f4ac663b0b292dfea4f59ca36f696d2d320dc7ef7b9e6c35c56cf729ab43b6f13eef23d8869035991761b465ac54ffc8eb96829959623249d5dad790b834e302fd070203010001028201003f89d79df4eb505c3590a7c7c2b80a36320ce617a4dde8f47f873cf966d6871a348c16f7f993d726ade9eabd0ad64c978e0bf258c54b80656a75c7c4712cb095093f53801c459cfab1c1236885f7dfcbf4ab59cacea93df5ba297f49939cadf52401d860a6ffcf75807eb443bd4c0c839444959556030dda8907f9e550585c86ae9536a6f66b6bf68da362894fbe2b044f879d342ab81c90ec3515d18b68464efc32dfcf52e17e8e637a8932c38921b2bbf07932c6fbbd37f100997f3da7f38e75560306eb659493686462d28669920415637b1035e96d8df735419f9b0629e14dc81d90f72a21ca73e1e5662141e9d4ffd236b99fa42c52157993e814230f0d02818100e413fd1f8715733da39a6e83c819430905629e4401d03eebe15e95b3b4fa0dfd662e5b7909cdb547bc685e5585964c7e402fd2b91ec049740bd63fb7ecf1f5a69bbee422823f6ef6a30c1978f59f5dc54e03582d2c12d313f7f5f5442b896a167bbaf6f89c6280239d1dc723b64352a4ae5e72d6e0e0d6398afc221b21d75c0302818100f1c392493bf242af62ec92bfdae98a5f42eb896b55050749537c51f705a37f8dcbe79bbceecb6425ebd067413c73a23081bb6b197c2730f57919d7be0214dccb1aa38e412cc1b1b3d3cb740352081ceb77501a41addd3558c14afe1525975f0d9011b46abeb4df8c912b1a82ca11491c2e6e71b9d354619fac4f9a9d318f45ad0281803ccefb80a96255ac4c6f4321cd7ab6bdb3fadc1963a662f03ed119f6a4bcba782203200e4047e11a34285b664fcc87ae6d6c92b11a7ac7dab1c13891d0119e9e020e3e02d959123b9db2ff2399d1188e1f439301d02b60ad8541c5579c87f189f7091d09a1a03d6bc15b0c1a006128aa9176cb05714560b84ccef644e79be48302818100f16bbe94eb0bcc939f516669b78d26e461cb1afad777a203131f3e2a52b32618ced985a7713e21cfcc5fdbfc4505a39c94b0370ec7efcaf015f23c823d49e001e1a419d5f37fa8984e9308529884097d093430440dfeabdae98a9d973866a440c2f12b1cbd3b9950a1564daef561b58432c98f3f654d09ff8cee21137ffdf63102818100d0ef83a79311d64670205fdc2ca8f05bd32474162a998c724b8fc14b98d10e4a54c5c63658a636e7731c26a7a74ac04a748c29ab2f01b5ac84f4b2727d23b6a4d424a830be9dbab5972f1e73d59624458bfd4d69b20948292bad958583fb73faa95cec013e786fe972d65d88ec56ebba90d5c15d13441d41d7b96015e5b3f16c');
INSERT INTO accounts VALUES ('ab000000000000000000000000000001', 'Ann@example.com', 'ann@example.com', '$argon2id$v=19$m=19456,t=2,p=1$W8P7HuGZpH0iSOLqo6eT6w$C1tNaCeigT3TKb9pPGYeBDQCUpVl1R6Kn0f9+DsN4kU', TRUE, FALSE, 'zh_CN', 1735693200123456);
INSERT INTO accounts VALUES ('ab000000000000000000000000000002', 'bob', 'bob', '', FALSE, TRUE, '', 1735696800123456);
INSERT INTO images VALUES ('aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa', 1797627109529304, X'89504e470d0a1a0a00ff275c');
INSERT INTO images VALUES ('bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb', 1797627109529349, X'89504e470d0a1a0a00ff275c');
INSERT INTO images VALUES ('cccccccccccccccccccccccccccccccccccccccccccccccccccccccccccccccc', 1797627109529359, X'89504e470d0a1a0a00ff275c');
INSERT INTO images VALUES ('dddddddddddddddddddddddddddddddddddddddddddddddddddddddddddddddd', 1797627109529366, X'89504e470d0a1a0a00ff275c');
INSERT INTO images VALUES ('eeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeee', 1797627109529373, X'89504e470d0a1a0a00ff275c');
INSERT INTO images VALUES ('ffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff', 1797627109529380, X'89504e470d0a1a0a00ff275c');
INSERT INTO profiles VALUES ('ab00000000000000000000000000000b', 'Alex', 'ab000000000000000000000000000001', 'aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa', 'bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb', 'cccccccccccccccccccccccccccccccccccccccccccccccccccccccccccccccc', TRUE, TRUE, FALSE, 0, 0, '', 1735725600123456, 1735729200123456);
INSERT INTO profiles VALUES ('ab00000000000000000000000000000c', 'Sam_1', NULL, '', '', '', FALSE, FALSE, TRUE, 1735736400123456, 1735740000123456, '破坏 "it''s" \ 100%', 1735732800123456, 0);
INSERT INTO names VALUES ('alex', 'ab00000000000000000000000000000b');
INSERT INTO names VALUES ('小明', 'ab00000000000000000000000000000b');
INSERT INTO names VALUES ('sam_1', 'ab00000000000000000000000000000c');
INSERT INTO identities VALUES ('site', 'ab000000000000000000000000000015', 'ab00000000000000000000000000000b', '小明', '小明', TRUE, 'ab000000000000000000000000000016', 'https://example.com/s', 'https://example.com/c', 'https://example.com/e', TRUE, 'dmFsdWU=', 'c2lnbmF0dXJl', 'dddddddddddddddddddddddddddddddddddddddddddddddddddddddddddddddd', 'eeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeee', 'ffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff', 1735700400123456);
INSERT INTO identities VALUES ('mojang', 'ab00000000000000000000000000000c', 'ab00000000000000000000000000000c', 'Sam_1', 'sam_1', TRUE, 'ab00000000000000000000000000000c', '', '', '', FALSE, '', '', '', '', '', 0);
INSERT INTO allowlist VALUES ('site', 'ab000000000000000000000000000015', 'Ming', 1797627109529885);
INSERT INTO tokens VALUES ('1111111111111111111111111111111111111111111111111111111111111111', 'launcher', 'ab000000000000000000000000000001', 'ab000000000000000000000000000001', 'ab00000000000000000000000000000b', 'local', NULL, X'6e756c0020e5aea2e688b7e7abaf20ff', NULL, FALSE, 1735704000123456);
INSERT INTO tokens VALUES ('2222222222222222222222222222222222222222222222222222222222222222', 'launcher', 'ming#site', NULL, 'ab00000000000000000000000000000b', 'site', 'ab000000000000000000000000000015', X'', X'0001ff', TRUE, 1735707600123456);
INSERT INTO passes VALUES ('3333333333333333333333333333333333333333333333333333333333333333', 'invite', '给 Ann''s friend', 'ab000000000000000000000000000001', 1735711200123456, 7258118400000000);
INSERT INTO chat_keys VALUES ('ab00000000000000000000000000000b', X'3000ff', 1735714800123456);
INSERT INTO backends VALUES ('shady', NULL, TRUE);
INSERT INTO backends VALUES ('site', X'7b226d657461223a7b7d7d', FALSE);
INSERT INTO attempts VALUES ('site', 'ab000000000000000000000000000015', '', '小明', '小明', 'ab00000000000000000000000000000b', 1735718400123456);
INSERT INTO attempts VALUES ('site', 'ab000000000000000000000000000017', 'name_taken', 'ALEX', 'alex', NULL, 1735722000123456);
INSERT INTO audit VALUES (1, 1797627109530531, 'cli', 'ban', 'ab00000000000000000000000000000c', '破坏');
INSERT INTO audit VALUES (2, 1797627109530599, 'gateway', 'issue_pass', NULL, '');
