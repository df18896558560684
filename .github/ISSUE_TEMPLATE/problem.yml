name: Report a problem / 报告问题
description: Something does not work as the manual says. You can write in English or Chinese.
body:
  - type: markdown
    attributes:
      value: |
        Issues are public. Remove passwords, tokens, keys, one-time links and any addresses that you want to keep private.
        Never attach a database or a backup. For a security problem, read SECURITY.md instead.

        Issue 是公开的。请删去密码、令牌、密钥、一次性链接和不想公开的地址，不要上传数据库或备份。安全问题请先阅读 SECURITY.md。
  - type: textarea
    id: problem
    attributes:
      label: What happened? / 发生了什么？
      description: Say what you did, what you expected, and the exact message that you or the player saw.
    validations:
      required: true
  - type: input
    id: version
    attributes:
      label: Output of `yggate version` / 版本
    validations:
      required: true
  - type: textarea
    id: doctor
    attributes:
      label: Output of `yggate doctor` / 诊断结果
      description: Run it with the same configuration file as the server. In a game panel's console, type `doctor`.
      render: text
    validations:
      required: true
  - type: textarea
    id: setup
    attributes:
      label: Your setup / 运行环境
      description: Name the operating system or game panel, the proxy, the game server, the game's version and the player's launcher.
  - type: textarea
    id: log
    attributes:
      label: yggate's log at the time of the problem / 日志
      render: text
