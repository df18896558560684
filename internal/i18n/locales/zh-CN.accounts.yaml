protocol.invalid_credentials: "用户名或密码错误。"
protocol.invalid_token: "令牌无效。"
protocol.profile_assigned: "此访问令牌已经选定了角色。"

auth.no_account: "没有用户名为 {1} 的账号，请检查拼写。"
auth.username_taken: "用户名为 {1} 的账号已存在，请换一个用户名。"
auth.password_length: "密码至少需要 {1} 个字符，且不能超过 {2} 字节（UTF-8）。"
auth.selected_profile_missing: "所选角色不存在，请选择其他角色。"
auth.selected_profile_not_yours: "所选角色不属于你，请选择你自己的角色。"
auth.client_token_too_long: "clientToken 超过了 {1} 字节，请缩短或省略该字段。"
auth.no_microsoft_backend: "本服务器不接受在启动器中使用正版（微软账号）登录。管理员可以为 Mojang 上游开启 launcher_login。"
auth.identity_token_missing: "缺少 identityToken，请提供 Xbox Live 签发的令牌。"
auth.mojang_bad_uuid: "Mojang 的响应中没有有效的 UUID，请稍后重试。"
auth.bad_label: "备注只能有一行，最多 {1} 个字符。"
auth.negative_lifetime: "有效期不能是负数（{1}），请填写 12h 或 7d 这样的时长。"
auth.bad_invite: "邀请码未填写、已使用或已过期，请向管理员索取新的邀请码。"
auth.bad_setup_link: "此初始化链接无效、已使用或已过期。请重启 yggate 以获取新链接。"
auth.bad_reset_link: "此密码重置链接无效、已使用或已过期，请重新申请。"
auth.bad_secret: "此令牌或链接无效、已使用或已过期，请重新申请。"
auth.no_invite: "没有 ID 为 {1} 的邀请码，请查看邀请码列表。"
auth.no_admin_token: "没有 ID 为 {1} 的管理令牌，请查看令牌列表。"
auth.no_secret: "没有 ID 为 {1} 的链接或启动器密码，它可能已被撤销。"
auth.verification_expired: "验证已过期，请重新开始。"
auth.no_usable_profile: "该账号没有可在游戏中使用的角色，请先在对应的皮肤站创建角色。"
auth.no_profile_selected: "当前会话尚未选择角色。请在启动器中选择角色，或使用角色名登录。"
auth.profile_not_yours: "该角色不属于你，请使用拥有该角色的账号登录。"
auth.registration_closed: "注册已关闭，请联系管理员开通账号。"
auth.username_is_profile_name: "用户名 {1} 与其他玩家的角色名相同，请换一个用户名。"
auth.password_at_backend: "你使用的是 {1} 的密码，请前往 {1} 修改。"
auth.choose_link_option: "请选择其中一项。"
auth.setup_done: "本服务器已有管理员，初始化链接已失效，请直接登录。"
auth.reset_needs_portal: "重置链接需要网页端，但网页端已关闭。请直接设置密码。"
auth.profile_changed: "你的角色在登录过程中发生了变更，请重试。"
auth.choose_profile: "请选择你的一个角色。"

launcher_password.bad_name: "请为启动器密码填写名称，只能有一行，最多 {1} 个字符。"
launcher_password.too_many: "一个账号最多只能有 {1} 个启动器密码，请先撤销一个。"
launcher_password.name_taken: "已有同名的启动器密码。请先撤销它，或换一个名称。"

xbox.pending: "微软尚未确认此次登录。请先在微软页面完成登录，再回到这里继续。"
xbox.ended: "微软账号登录被拒绝或已超时（{1}），请重新开始。"
xbox.no_profile: "此微软账号没有 Xbox 档案。请确认这是你的正版账号，或先在 minecraft.net 登录一次以创建档案。"
xbox.child_account: "这是儿童账号，需要先由成年人将其加入微软家庭组。"
xbox.refused: "Xbox Live 拒绝了此账号（XErr {1}），请登录 xbox.com 查看原因。"

sso.account_locked: "此账号已被锁定，请联系管理员解锁。"
sso.too_many: "一个账号最多只能关联 {1} 个第三方登录，请先取消一个关联。"
sso.already_attached: "{1} 已关联本站的一个账号，请直接登录该账号。"
sso.last_sign_in_method: "这是此账号唯一的登录方式。请先设置密码，或关联其他第三方登录。"
sso.detach_needs_lock: "{1} 没有密码，取消关联后将无人能登录。请先锁定该账号，再取消关联并生成重置链接。"
sso.declined: "登录被拒绝或已超时，请重新开始。"
sso.not_attached: "{1} 没有关联到此账号。请在第三方平台切换到已关联的账号后重试。"

email.rate_limited: "申请邮件的次数过多，请在 {1}后重试。"
email.other_account: "此链接属于另一个账号。请登录该账号后重新打开链接。"
email.too_many_accounts: "已有 {1} 个账号使用该邮箱，请换一个邮箱。"

history.account_created: "{1}"
history.account_created_admin: "{1}（管理员）"
history.account_password: "修改了密码"
history.account_promoted: "设为管理员"
history.account_demoted: "取消管理员权限"
history.account_locked: "已锁定"
history.account_unlocked: "已解锁"
history.account_email_set: "确认了新邮箱"
history.account_email_removed: "移除了邮箱"
history.account_sso_attached: "关联了 {2} 的用户 {1}"
history.account_sso_detached: "取消关联 {2} 的用户 {1}"
history.account_detached_all: "取消了所有第三方登录的关联，并移除了邮箱"

letter.reset_subject: "重置你在 {1} 的密码"
letter.reset_body: |
  有人申请重置你在 {1} 的账号 {3} 的密码。请在一小时内打开以下链接，设置新密码：

  {2}

  之后请使用用户名 {3} 登录。如果不是你本人操作，请忽略此邮件，你的密码不会改变。

letter.confirmation_subject: "确认你在 {1} 的邮箱"
letter.confirmation_body: |
  请在一天内打开以下链接并登录，以确认这是你在 {1} 使用的邮箱：

  {2}

  确认后，你就可以通过邮件重置密码。如果不是你本人操作，请忽略此邮件。

