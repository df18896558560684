-- A messy site, in SQL that all three engines take. Every hash is of "old-密码 pass".
CREATE TABLE bs_options (id INT, option_name VARCHAR(50), option_value TEXT);
INSERT INTO bs_options VALUES (1, 'require_verification', 'true'), (2, 'ygg_uuid_algorithm', 'v3');

CREATE TABLE bs_users (uid INT, email VARCHAR(100), password VARCHAR(255), permission INT, verified BOOLEAN, locale VARCHAR(255), register_at DATETIME);
INSERT INTO bs_users VALUES
  (1, 'root@example.com', '', 2, TRUE, 'zh_CN', '2020-01-02 08:00:00'),
  (2, 'alex@example.com', '', 0, TRUE, NULL, '2021-01-01 00:00:00'),
  (3, 'banned@example.com', '', -1, TRUE, 'en', '2021-01-01 00:00:00'),
  (4, 'unverified@example.com', '', 0, FALSE, '<b>', '2021-01-01 00:00:00'),
  (5, 'ALEX@example.com', '', 0, TRUE, NULL, '2021-01-01 00:00:00'),
  (6, NULL, '', 0, TRUE, NULL, NULL),
  (7, 'nopassword@example.com', '', 1, TRUE, NULL, '2021-01-01 00:00:00');
UPDATE bs_users SET password = '$2y$04$abcdefghijklmnopqrstuu41OFek22Qisr9yvLtZmU7WPOC.QQGHu' WHERE uid < 7;

CREATE TABLE bs_textures (tid INT, type VARCHAR(10), hash VARCHAR(64));
INSERT INTO bs_textures VALUES (1, 'alex', 'aa11'), (2, 'cape', 'cc22'), (3, 'steve', 'gone'), (4, 'cape', '../outside');

CREATE TABLE bs_players (pid INT, uid INT, name VARCHAR(50), tid_skin INT, tid_cape INT);
INSERT INTO bs_players VALUES
  (1, 2, 'Alex', 1, 2), (2, 1, '史蒂夫', 3, 4), (3, 1, 'NoRow', 99, -1), (4, 3, 'Banned', 0, 0), (5, 4, 'Unverified', 0, 0),
  (6, 5, 'Twin', 0, 0), (7, 6, 'AuthMe', 0, 0), (8, 1, 'ALEX', 0, 0), (9, 99, 'Orphan', 0, 0),
  (10, 1, 'Later', 0, 0), (11, 1, 'Sooner', 0, 0), (12, 1, 'Damaged', 0, 0), (13, 1, 'Recased', 0, 0);

CREATE TABLE bs_uuid (id INT, name VARCHAR(255), uuid VARCHAR(255));
INSERT INTO bs_uuid VALUES
  (3, 'Alex', 'aaaaaaaaaaaa4aaa8aaaaaaaaaaaaaa2'),
  (2, 'Alex', 'AAAAAAAA-AAAA-4AAA-8AAA-AAAAAAAAAAA1'),
  (1, 'Renamed', 'aaaaaaaaaaaa4aaa8aaaaaaaaaaaaaa1'),
  (4, 'Sooner', 'bbbbbbbbbbbb4bbb8bbbbbbbbbbbbbbb'),
  (5, 'Later', 'bbbbbbbbbbbb4bbb8bbbbbbbbbbbbbbb'),
  (6, 'Damaged', 'nonsense'),
  (7, 'Banned', 'cccccccccccc4ccc8ccccccccccccccc'),
  (8, 'recased', 'dddddddddddd4ddd8ddddddddddddddd');

CREATE TABLE bs_mojang_verifications (id INT, user_id INT, uuid VARCHAR(32), verified BOOLEAN);
INSERT INTO bs_mojang_verifications VALUES
  (1, 2, 'aaaaaaaaaaaa4aaa8aaaaaaaaaaaaaa1', TRUE),
  (2, 3, 'cccccccccccc4ccc8ccccccccccccccc', TRUE),
  (3, 6, 'bbbbbbbbbbbb4bbb8bbbbbbbbbbbbbbb', TRUE),
  (4, 1, '9846caf9d4423476b398034460432e62', FALSE);
