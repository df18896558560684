# The Simplified Chinese catalogue. It has the same keys as en.yaml, in the same order.

language.name: 简体中文

access.invites: 邀请
access.label: 邀请对象（备注）
access.invite: 生成邀请
access.invites_unused: 只有 accounts.registration 设为 invite 或 players 时，邀请才会生效。
access.expires: 有效期至 {1}
access.allowlist: 白名单
access.allowlist_means: "请填写“上游:角色名”或“上游:UUID”，例如 mojang:Steve。白名单只对设置了 allowlist: true 的上游生效。"
access.requests: 白名单申请
access.unlisted: "{1} 已开启白名单，但有 {2} 位已有角色的玩家不在白名单中，他们无法进入服务器。"
access.allow_existing: "把这些玩家加入白名单"
access.add_many: "批量添加玩家"
access.players: "粘贴角色名，每行一个"
access.players_file: "或选择文本文件、CSV 文件"
access.players_backend: "这些玩家所属的上游"
access.players_hint: "也可以填写 UUID。其他上游的玩家请写成“上游:角色名”。"

account.profiles: 角色
account.no_profiles: 你还没有角色。
account.manage: 管理
account.add_profile: 创建
account.password: 修改密码
account.logins: 启动器会话
account.no_logins: 没有已登录的启动器。
account.unbound: 未选择角色
account.delete: 删除此账号
account.banned: 你已被封禁。封禁结束前，你不能绑定或解绑账号、创建角色或删除此账号。
account.play_instead: 启用此角色，停用 {1}
account.set_password: 设置密码
account.by_browser: 通过浏览器登录
account.unknown_scope: "{1} 不是有效的权限范围。可用的权限范围有 {2}。"
account.no_scope: "请至少选择一个权限范围。可用的权限范围有 {1}。"
account.needs_scope: "此操作需要 {1} 权限，但该令牌只有 {2} 权限。请创建一个具有该权限的令牌。"
account.needs_all_scopes: "此操作需要具有全部权限的令牌，但该令牌只有 {1} 权限。"
account.last_admin: "{1} 是最后一个能登录的管理员。请先将另一个账号设为管理员。"
account.too_many_changes: "该账号的修改过于频繁，请在 {1}后重试。"
account.reauthenticate: "进行此修改前，请先确认你的身份。"
account.no_session: "该会话已经结束。"
account.address_is_username: "无法移除此邮箱，因为它是你的用户名，而本服务器会向用户名发送重置链接。你可以改用另一个邮箱。"
account.bad_token_duration: "令牌的有效期无效：{1}"
account.recover_own_credential: "此请求使用的凭据由 {1} 创建，找回账号会撤销该凭据。请改用其他管理令牌，或运行命令 yggate user recover。"
account.export: "下载我的数据"

accounts.no_profile: 没有角色
accounts.search_for: 按用户名或邮箱搜索
accounts.add: 新建账号
accounts.add_profile: 为账号添加角色
accounts.stolen: 账号被盗

action.save: 保存
action.remove: 移除
action.download: 下载
action.revoke: 撤销
action.continue: 继续
action.cancel: 取消
action.copy: 复制
action.copied: 已复制
action.link: 绑定
action.unlink: 解绑
action.allow: 允许
action.open: 查看
action.ban: 封禁
action.unban: 解除封禁
action.lock: 锁定
action.unlock: 解锁
action.reset: 重置密码
action.decline: 拒绝
action.delete: 删除
action.send: 发送链接

actor.gateway: yggate（自动）
actor.cli: 命令行
actor.console: 控制台
actor.upgrade: 版本升级
actor.mail: 通过邮件重置密码
actor.reset_link: 密码重置链接
actor.player: 玩家
actor.verified_player: 已验证的玩家
actor.account: 账号 {1}
actor.token: 管理令牌 {1}
actor.discord: Discord 成员检查
actor.erased: "已抹除的账号"

address.none: 添加邮箱后，忘记密码时可以自行重置。
address.confirmed: 密码重置链接会发送到 {1}。
address.waiting: "{1} 尚未确认，请打开发送到该邮箱的链接。"
address.change: 设置邮箱
address.means: 本站会向这个邮箱发送确认链接。确认之后，任何能查看该邮箱的人都能重置你的密码。
address.confirm_means: 任何能查看邮箱 {1} 的人都将能重置账号 {2} 的密码。

admin_api.invite_duration_invalid: "duration 字段无效：{1}"
admin_api.ban_duration_invalid: "时长 {1} 无效。请写成 30m、12h 或 7d 这样的形式；省略则为永久封禁。"
admin_api.number_out_of_range: "参数 {1} 必须是 {2} 到 {3} 之间的整数。"
admin_api.link_fields_required: "必须同时提供 profile 和 who 字段。"
admin_api.banned_invalid: "参数 banned 必须是 true 或 false。"
admin_api.account_required: "必须提供 account 字段，请填写角色所属账号的用户名或 UUID。"
admin_api.id_zero: "id 字段不能是全零 UUID。请换一个 UUID，或省略此字段。"
admin_api.reload_rejected: "新配置未被接受，仍在使用原配置：{1}"
admin_api.token_invalid: "管理令牌缺失、已撤销或已过期。请用 yggate token create 创建令牌。"
admin_api.account_not_found: "没有用户名或 UUID 为 {1} 的账号。"

admission.bad_uuid: "皮肤站没有提供该玩家的有效 UUID。请联系皮肤站的管理员。"
admission.other_name: "皮肤站返回的是另一名玩家 {1}。请在启动器中重新登录。"
admission.unplayable_name: "Minecraft 不允许使用名字 {1}。请在皮肤站修改名字。"
admission.relayed_refused: "该玩家来自 {1}，但本服不允许该玩家通过 {1} 进入。请联系管理员。"
admission.relayed_banned: "{1} 的一名被封禁玩家使用相同的 UUID。如有误判，请联系管理员。"
admission.quarantined: "{1} 放行了伪造的进服请求，因此已被隔离。请稍后再试，或联系管理员。"
admission.not_on_allowlist: "{1} 不在白名单中。请向管理员申请。"
admission.name_taken: "名字 {1} 已被其他玩家使用。请换一个名字。"
admission.name_reserved: "名字 {1} 已为 {2} 的同名玩家保留。请换一个名字。"
admission.wrong_address: "游戏从 {1} 连接 yggate，却从 {2} 连接游戏服务器。如果 yggate 位于反向代理之后，管理员需要设置 trusted_proxies。"
admission.launcher_sign_in_off: "通过 {1} 登录的功能已关闭。请使用其他账号登录。"
admission.backend_removed: "本服务器已不再接受来自 {1} 的玩家。"
admission.uuid_banned: "UUID {1} 已被本服务器封禁。如果被封禁的不是你，请联系管理员。"

allowed.summary: "已添加 {1} 人，另有 {2} 人原本就在白名单中。"
allowed.failed_count: "有 {1} 条不存在或无效。"
allowed.added: "已添加"
allowed.failed: "未添加"
allowed.line: "第 {1} 行"
allowed.remaining: "尚未查询"
allowed.remaining_means: "由于上游限流或没有响应，这些玩家还没有添加。请继续查询。"
allowed.retry: "继续添加这些玩家"
allowed.back: "返回白名单"

allowlist.not_listed: "{1} 不在白名单中。"
allowlist.request_not_needed: "{1} 不受白名单限制，无需申请。"
allowlist.too_many_requests: 等待处理的白名单申请过多，请联系管理员。

api.selected_profile_invalid: "selectedProfile.id 不是有效的 UUID。"
api.no_gift_codes: "本站不支持礼品码。"
api.url_required: "缺少查询参数 url。如需上传文件，请使用 PUT。"
api.not_a_game_server: "{1} 不在 game_servers 中。如果这是你的游戏服务器的地址，请将它加入该设置。"
api.too_many_names: "一次最多查询 {1} 个名字。"

audit.create: 创建
audit.rename: 改名
audit.release_name: 释放名字
audit.delete: 删除
audit.link: 绑定
audit.unlink: 解绑
audit.adopt: 加入账号
audit.relinquish: 移出账号
audit.set_aside: 停用
audit.bring_back: 启用
audit.allow: 加入白名单
audit.disallow: 移出白名单
audit.ban: 封禁
audit.unban: 解封
audit.import: 导入
audit.issue_pass: 创建验证码或令牌
audit.revoke_pass: 撤销验证码或令牌
audit.create_account: 创建账号
audit.change_account: 修改账号
audit.delete_account: 删除账号
audit.set_texture: 更换材质
audit.remove_texture: 移除材质
audit.replace_key: 更换签名密钥
audit.verify: "验证"

audit_page.search_for: "按角色名、用户名或 UUID 搜索"
audit_page.deleted_profile: "已删除的角色"
audit_page.erase: "抹除个人数据"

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
auth.suspended: "你已退出我们的 Discord 服务器或失去了所需的身份组，账号已被暂停。重新获得身份组后，账号会在几分钟内恢复。"

badge.banned: 已封禁
badge.set_aside: 已停用
badge.locked: 已锁定
badge.no_profile: "没有角色"

ban.lift_first: "此操作会让被封禁的玩家绕过封禁。请先解除对 {1}（{2}）的封禁。"
ban.not_banned: "{1} 没有被封禁。"
ban.unknown_name: "没有名为 {1} 的角色。如需封禁从未进入过服务器的玩家，请输入“上游:角色名”（例如 mojang:{1}）或 UUID。"
ban.unknown_offline_name: "没有名为 {1} 的角色。如需封禁从未进入过服务器的上游玩家，请输入“上游:角色名”（例如 mojang:{1}）。如需阻止账号创建这个角色，请封禁它的 UUID：{2}。"
ban.uuid_reused: "角色 {1} 已被删除，它的 UUID 现在属于角色 {2}。如果是同一名玩家，请封禁 {2}。"
ban.negative_length: 封禁时长不能是 {1}，请填写大于零的时长。
ban.bad_reason: 封禁原因只能有一行，最多 {1} 个字符。
ban.ambiguous_name: "有多名没有角色的玩家以 {1} 这个名字被封禁。请改用封禁列表中的 UUID，例如 {2}。"
ban.permanent: "{1} 已被封禁。"
ban.permanent_with_reason: "{1} 已被封禁：{2}"
ban.temporary: "{1} 已被封禁至 {2}。"
ban.temporary_with_reason: "{1} 已被封禁至 {2}：{3}"

bans.new: "封禁玩家"
bans.player: "角色名、UUID 或“上游:角色名”"
bans.player_hint: "还没有角色的玩家也可以封禁。对于从未进入过服务器的玩家，请同时输入上游，例如 mojang:Steve。"

body.unreadable: "无法读取请求内容，请重试。"
body.null: "请求内容为 null。请发送 JSON 对象或数组。"
body.invalid_json: "请求内容不是有效的 JSON，第一处错误在第 {1} 字节。"
body.wrong_type: "请求内容的 JSON 类型不对。请确认此接口需要的是对象还是数组。"
body.field_wrong_type: "字段 {1} 的类型不对。"
body.json_required: "Content-Type 必须是 application/json。"
body.field_unknown: "未知字段 {1}。此接口接受的字段有：{2}。"
body.field_null: "字段 {1} 为 null。请填写它的值，或省略此字段。"
body.too_large: "请求超过了 {1} KiB。请换一个更小的文件，或减少文字。"
body.timeout: "请求未能及时送达。请检查网络后重试。"
body.malformed_form: "表单格式有误，无法读取。请重新提交。"
body.multipart_required: "请求中没有文件。请以 multipart/form-data 格式上传文件。"
body.file_missing: "表单中没有文件（file 字段）。请选择文件后重试。"
body.form_required: "请以 application/x-www-form-urlencoded 表单发送参数。"

choose.lead: 每个角色都有自己的背包，背包无法合并。
choose.play_as: 保留 {1}
choose.both: 本站账号和你的 {2} 账号 {1} 都将使用这个角色。
choose.earlier: 如果 {1} 以前在服务器上有物品，这些物品不会转移到这个角色。
choose.take_back: 解除 {1} 现有的绑定
choose.play_as_instead: 保留 {1}，停用 {2}

confirm.delete_account: 永久删除此账号
confirm.delete_profile: 永久删除此角色
confirm.unlink: 解绑
confirm.link: 绑定
confirm.bring_back: 启用此角色
confirm.reset: 生成密码重置链接
confirm.promote: 设为管理员
confirm.demote: 取消管理员权限
confirm.remove_account: 删除此账号
confirm.remove_profile: 删除此角色
confirm.detach: 取消关联
confirm.detach_all: 取消第三方登录和邮箱的关联
confirm.recover: 找回被盗账号
confirm.remove_totp: 关闭两步验证
confirm.erase_account: "删除并抹除数据"

confirm_means.delete_account: 你将无法再登录此账号。此操作无法撤销。
confirm_means.delete_profile: 只删除这个角色，你的账号会保留。此操作无法撤销。
confirm_means.unlink: 解绑不会删除任何角色。解绑后会有以下变化：
confirm_means.link: 该账号的主人将使用这个角色，并获得它的背包和权限。绑定后会有以下变化：
confirm_means.bring_back: 启用此角色不会删除其他角色。启用后会有以下变化：
confirm_means.reset: 任何得到链接的人都能接管该账号，请只把链接交给账号的主人。
confirm_means.promote: 该账号将拥有和你一样的全部权限。
confirm_means.demote: 该账号将不再是管理员，它的角色不受影响。
confirm_means.remove_account: 此账号将无法再登录。此操作无法撤销。
confirm_means.remove_profile: 删除后，其他玩家可以使用这个角色的名字和 UUID。此操作无法撤销。
confirm_means.detach: 你将无法再通过这个第三方登录进入此账号，你在其他浏览器中也会退出登录。启动器会话和启动器密码仍然有效，如不再需要，请另行撤销。
confirm_means.detach_all: 此操作适用于账号被盗的情况。该账号会在所有设备上退出登录，启动器密码和重置链接都会失效。账号密码不会改变，因此之后请再生成密码重置链接。
confirm_means.recover: 此操作会移除该账号的密码、启动器密码、两步验证、第三方登录和邮箱，并使其在所有设备上退出登录。该账号创建的重置链接、邀请码和 API 令牌都会失效。之后你会得到一个给账号主人的重置链接，以及一份需要核对的清单。
confirm_means.remove_totp: 该账号的所有会话都会结束，之后登录不再需要动态码。请先确认这个请求确实来自账号的主人。
confirm_means.erase_account: "如果账号仍然存在，将先删除账号，然后从审计日志中抹除它的用户名和邮箱。封禁仍然有效。已有的备份和日志文件不会改变。此操作无法撤销。"

consent.code: 请输入启动器显示的验证码
consent.check: 请确认你自己的启动器此刻正显示这个验证码：
consent.warning: 切勿使用别人发给你的验证码或链接，否则对方就能用你的角色进入服务器，拿走你背包里的物品。
consent.elsewhere: 这个启动器的 IP 地址与你的浏览器不同。
consent.means: 启动器将可以用这个角色进入服务器、为这个角色改名，并修改你所有角色的皮肤和披风。它不会得知你的密码。启动器会一直保持登录，直到你在账号页面撤销它的会话。
consent.choose: 选择角色
consent.no_profile: 你还没有角色。请先创建角色，再重新打开启动器给出的链接。
consent.waiting: 有一个启动器正在等待你的确认。点此继续登录。

consequence.returns: "{2} 仍可再次进入服务器，并且通常会重新得到 {1} 的 UUID，以及它的背包和管理员权限。如需阻止，请封禁该玩家。"
consequence.never_played: "{1} 在这里还没有角色。新角色的背包是空的，除非该玩家在安装 yggate 之前就用 UUID {2} 进入过服务器。"
consequence.stays_behind: "{2} 不会随之转移，仍绑定在 {1} 上。如需一并转移，请单独绑定它。"
consequence.stays_linked: "{2} 目前无法进入服务器，但仍绑定在 {1} 上。如需解除，请解绑。"
consequence.stays_inactive: "角色 {1} 保持停用，因为它的玩家已被封禁。"
consequence.not_allowed: "{1} 不在白名单中，无法进入服务器。"
consequence.cannot_log_in: "{1} 目前无法进入服务器。玩家可以在帮助页面查看原因。"
consequence.backend_removed: "{1} 所在的上游已从本服务器移除，因此该玩家无法进入服务器。"
consequence.no_profile: "目前没有角色使用 UUID {1}。封禁结束前，任何玩家都无法得到这个 UUID。"
consequence.also_banned: "同一玩家的角色 {1} 也已被封禁。"
consequence.other_ban: "对 {1} 的封禁仍然有效，这位玩家依然受限。"
consequence.identity_not_covered: "{2} 属于同一玩家，仍可使用角色 {1} 进入服务器。"
consequence.account_restricted: "账号 {1} 属于同一玩家。封禁结束前，该账号不能添加角色，也不能绑定其他账号。"
consequence.provider_restricted: "{2} 的 {1} 属于同一玩家。封禁结束前，该用户不能注册其他账号。"
consequence.identity: "{2} 的 {1}"
consequence.deleted: "角色 {1} 将被删除。它的背包和管理员权限仍保存在游戏服务器上，记在它的 UUID 下。"
consequence.plays_as: "{2} 将使用角色 {1} 及其背包。"
consequence.starts_afresh: "{1} 下次进入服务器时会得到一个新角色，现在的物品不会带过去。"
consequence.set_aside: 角色 {1} 将停用。它的背包会保留，以后可以重新启用。
consequence.account_gets: 用本站账号登录后，可以使用角色 {1}。
consequence.leaves_account: 角色 {1} 的背包会保留，但该角色不再属于此账号。
consequence.uploads_removed: "{1} 将失去此账号上传的皮肤或披风。"
consequence.name_clash: "{2} 与角色 {1} 重名，要等其中一方改名后才能进入服务器。"
consequence.holds_old_name: "{2} 仍在用旧名字进入服务器（角色为 {1}），因此其他人不能使用旧名字。"
consequence.covers: 封禁同时适用于 {1}。
consequence.not_covered: 封禁不适用于同一位玩家的另一个角色 {1}。
consequence.stays_banned: "{1} 已被封禁，因此 {2} 无法进入服务器。"
consequence.still_gets_in: "{2} 仍然可以使用角色 {1}。如需阻止，请解除绑定。"
consequence.password_gets_in: "{1} 所属的账号仍然可以登录并使用该角色。"
consequence.provider_gets_in: "{2} 的 {1} 仍然可以登录此账号。如需阻止，请取消关联。"
consequence.mail_gets_in: 能收到 {1} 邮件的人仍然可以重置密码。如需阻止，请移除该邮箱。用作用户名的邮箱无法移除，此时请确保该邮箱的安全，或让管理员锁定账号。

details.created: "创建时间"
details.registered_by: "注册时验证的外部账号"
details.unconfirmed: "{1}（未确认）"
details.sign_in: "登录方式"
details.totp: "两步验证"
details.launcher_password: "启动器密码：{1}"
details.sessions: "会话"
details.session_launcher: "启动器"
details.session_portal: "网站"
details.personal_data: "个人数据"
details.export: "下载数据"
details.export_means: "下载的是 JSON 文件，包含账号信息、角色和历史记录，不含任何密码或令牌。"

done.saved: 更改已保存。
done.registered: 账号已创建。
done.signed_out: 已退出登录。
done.password: 密码已修改，其他会话已退出登录。
done.revoked: 已撤销。
done.deleted: 账号已删除。
done.profile_deleted: 角色已删除。
done.linked: 绑定成功，两个账号现在使用同一个角色。
done.unlinked: 已解绑。
done.banned: 角色已封禁。如果该玩家正在游戏中，请在游戏服务器上将其踢出；如果已配置 RCON，yggate 会自动踢出。
done.allowed: 已加入白名单。
done.locked: 账号已锁定，并已在所有设备上退出登录。
done.asked: 申请已提交，请等待管理员审核。
done.added: 账号已创建。请点击它旁边的“重置密码”，并把链接发给账号的主人。
done.sign_in_first: 请先登录再继续。
done.attached: 已关联，现在可以通过这个第三方登录进入此账号。
done.detached: 已取消关联。
done.reset_sent: 如果该邮箱属于某个账号，你很快会收到密码重置链接。请同时查看垃圾邮件。
done.confirmation_sent: 你很快会收到确认链接。请同时查看垃圾邮件。
done.address_confirmed: 邮箱已确认。
done.launcher_allowed: 已允许启动器登录，请回到启动器。
done.denied: 已拒绝，该启动器无法访问你的账号。
done.totp_off: 两步验证已关闭。
done.erased: "账号已删除，其个人数据已抹除。"

duration.second: "1 秒"
duration.seconds: "{1} 秒"
duration.minute: "1 分钟"
duration.minutes: "{1} 分钟"
duration.hour: "1 小时"
duration.hours: "{1} 小时"
duration.day: "1 天"
duration.days: "{1} 天"

email.rate_limited: "申请邮件的次数过多，请在 {1}后重试。"
email.other_account: "此链接属于另一个账号。请登录该账号后重新打开链接。"
email.too_many_accounts: "已有 {1} 个账号使用该邮箱，请换一个邮箱。"

erase.nothing_found: "没有可抹除的数据。不存在用户名为 {1} 的账号，审计日志中也没有该用户名的删除记录。"

error.forged: 表单已过期或来自其他网站，请刷新页面后重试。
error.passwords_differ: 两次输入的密码不一致，请重新输入。
error.invalid: 输入的内容无效，请检查后重试。
error.too_large: 提交的内容过大，图片不能超过 1 MiB。
error.not_found: 页面或内容不存在，可能已被删除。
error.conflict: 当前无法执行此操作，请刷新页面查看最新状态。
error.forbidden: 你没有权限执行此操作。
error.rate_limited: 尝试过于频繁，请稍后再试。
error.unavailable: 本站依赖的服务暂时没有响应，请稍后再试。
error.bad_credentials: 用户名或密码错误。如果已连续失败多次，请等待 30 秒后再试。
error.bad_login: "请填写邮箱或用户名，不能包含空格和 #。"
error.bad_password: 密码过短或过长，请换一个密码。
error.bad_name: 角色名最多 16 个字符，只能包含字母、数字和下划线。
error.bad_image: 这个文件不是尺寸正确的 PNG 图片。皮肤应为 64×64 或 64×32 像素，披风应为 64×32、46×22 或 22×17 像素。高清图片可以是这些尺寸的整数倍，最多 16 倍。
error.no_source: 请选择一个文件，也可以填写网址或角色名。
error.two_sources: 选择了文件就不能再填写网址或角色名，请只保留一项。
error.no_player: 没有叫这个名字的角色，请检查拼写。
error.no_skin: 该角色没有可复制的皮肤。
error.bad_invite: 邀请码或链接有误、已过期或已被使用，请重新获取。
error.login_taken: 该用户名已被使用，请换一个。
error.name_taken: 已有其他玩家使用这个角色名，请换一个。
error.banned: 封禁期间无法执行此操作。
error.profile_limit: 此账号的角色数量已达上限。
error.other_account: 该账号已绑定到其他账号或角色。请先解除那个绑定，再绑定到这里。
error.pending: 微软尚未确认登录。请先在微软的页面完成登录，再点击“继续”。
error.expired: 登录或验证被拒绝或已过期，请重新开始。
error.no_xbox_account: 这个微软账号还没有 Xbox 档案。请确认这是你的正版账号；在 minecraft.net 登录一次即可创建档案。
error.child_account: 这是儿童账号，需要由成年人先将其加入微软家庭组。
error.no_game: 这个微软账号没有购买正版 Minecraft Java 版。如果你使用 Game Pass，请先运行一次官方启动器再试。
error.no_profile: 该账号还没有角色。请先在 minecraft.net 或你的皮肤站创建角色。
error.bad_code: 验证码有误、已被使用或已超过 5 分钟。请重新进入帮助服务器获取新的验证码。
error.other_backend: 这个验证码不属于你选择的那种账号，现已作废。如果你确定没有选错，请不要进行任何绑定，并告知管理员。
error.no_password_there: "本站无法验证该皮肤站的密码。请检查用户名中 # 后面的后缀，或使用“进不去服务器？”页面。"
error.unconfirmed: 请先通过你使用的第三方登录验证身份。
error.not_member: 只有加入本服的 Discord 服务器并拥有指定身份组的成员，才能通过 Discord 登录。
error.bad_address: 这不是有效的邮箱地址，请检查后重试。
error.bad_device_code: 验证码有误、已被使用或已超过 10 分钟。请在启动器中重新登录。
error.bad_token: 你已退出登录，请重新登录。
error.bad_json: 请求不是有效的 JSON。
error.bad_shape: 请求中某个字段的类型不正确。
error.bad_media_type: 请求的内容类型不受支持，请刷新页面后重试。
error.profile_assigned: 此会话已经选择了角色。如需更换角色，请重新登录。

field.login: 邮箱或用户名
field.login_or_name: 邮箱、用户名或角色名
field.password: 密码
field.current: 当前密码
field.new_password: 新密码
field.again: 再次输入密码
field.name: 角色名（游戏内显示）
field.invite: 邀请码
field.who: 上游和角色名
field.your_password: 你在 {1} 的密码

forgot.confirmed: 请填写你在账号页面确认过的邮箱。如果没有确认过邮箱，请向管理员索取密码重置链接。
forgot.any: 请填写你在账号页面确认过的邮箱。如果没有确认过邮箱，请填写登录所用的邮箱。

grant.admin: "将 {1} 设为管理员。如果是盗号者所为，请取消其管理员权限，并同样找回该账号。"
grant.account: "创建了账号 {1}。"
grant.password: "设置了 {1} 的密码。如果是盗号者所为，请同样找回该账号。"
grant.reset_link: "为 {1} 生成了重置链接。该链接已失效。如果盗号者用过它，请同样找回该账号。"
grant.invite: "创建了邀请码 {1}。该邀请码已失效，但可能已有人用它注册。"
grant.token: "创建了 API 令牌 {1}，该令牌已失效。"
grant.link: "将外部账号绑定到了角色：{1}。如果是盗号者所为，请解绑。"
grant.other: "旧版本留下的记录：{1}"

help.lead: 请验证你玩游戏所用的账号，本页会显示你无法进入服务器的原因和解决办法。不需要注册本站账号。
help.no_way: 本服没有开启账号验证。请确认启动器使用的是下列账号之一。如果仍然无法进入，请联系管理员。
help.with_code: 使用游戏中的验证码验证
help.another: 验证另一个账号
help.join: 请用要验证的账号启动游戏，并进入下面的服务器，游戏中会显示验证码。
help.site: 这是哪种账号？
help.choose: 请选择
help.code: 验证码
help.own_code: 只能输入你自己游戏中显示的验证码。如果输入别人给你的验证码，对方就能得到你的背包。
help.with_password: 使用皮肤站密码验证
help.login: 用户名（末尾加上皮肤站的后缀）
help.suffix: "{1} 的账号请加上 #{2}。"
help.password_how: 本站只会把你的密码发送给皮肤站进行验证，不会保存。
help.local: 如果你使用本站账号且已被封禁，游戏和账号页面都会显示封禁信息。
help.player: "{1}（{2} 账号）"
help.welcome: 你可以进入服务器，使用的角色是 {1}。
help.same_person: 如果那个账号也是你的，可以在下方绑定。绑定前，两个账号都需要验证。
help.same_local: 使用这个名字的玩家有本站账号。如果那是你的账号：
help.sign_in_and_link: 登录并绑定这两个账号
help.other_person: 如果那是其他人，请在 {1} 改名。
help.register: 注册本站账号
help.ask: 申请加入白名单
help.linked: 已绑定 {2} 账号 {1}。
help.if_undone: 解绑后会有以下变化：
help.unite: 绑定这两个账号
help.keep: 保留 {2} 账号 {1} 的背包
help.forget: 清除此浏览器中的验证记录
help.holder: 使用这个名字的是 {2} 账号 {1}。
help.register_instead: "你也可以注册本站账号，换一个角色名来玩。"
help.register_with_invite: "如果你有邀请码，也可以注册本站账号，换一个角色名来玩。"
help.same_person_ask: "如果那个账号也是你的，请联系管理员绑定这两个账号。"
help.uuid_banned: "本服要分配给你的 UUID 已被封禁。被封禁的可能是曾使用同一 UUID 的其他玩家。"
help.in_account: "{2} 账号 {1} 已绑定到本站的一个账号。如果那不是你的账号，请解绑。"

help_screen.suspended: 请重新加入 Discord 服务器并获得身份组。
help_screen.uuid_banned: "你的 UUID 已被封禁。请联系管理员。"
help_screen.relayed: "另一个皮肤站上与你 UUID 相同的玩家被拒绝进入。\n请联系管理员。"
help_screen.invitation: 进不去？来这里。
help_screen.welcome: 你可以进入服务器，角色名为 {1}。
help_screen.banned: 你已被封禁，只有管理员可以解除。
help_screen.banned_until: 你已被封禁至 {1}。
help_screen.not_allowed: 你不在白名单中，请申请加入。
help_screen.wrong_address: 你登录时使用了另一个 IP 地址，请关闭代理后再试。
help_screen.name_clash: "你的名字已被占用。如果那也是你，请绑定两个账号；\n否则请改名后再进入服务器。"
help_screen.unconfirmed: "本服务器无法验证你的账号。\n请重启启动器，并使用本服务器支持的账号登录。"
help_screen.unavailable: 验证服务器暂时没有响应，请过几分钟再试。
help_screen.rate_limited: 你的 IP 地址访问过于频繁，请一分钟后再试。
help_screen.about_code: 请在 5 分钟内到该页面输入此验证码，不要告诉任何人。

hint.who: 上游:角色名
hint.password: 至少 {1} 个字符。
hint.name: 最多 16 个字符，可以使用字母、数字和下划线。
hint.name_pattern: 角色名最多 16 个字符，并且必须符合规则 {1}

history.account_change: "{1}：{2}"
history.account_recovered: "被盗后已找回，密码和其他所有凭据均已移除"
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
history.import: "账号 {1}，角色 {2}，外部账号 {3}，白名单条目 {4}，图片 {5}"
history.import_with_credentials: "{1}，第三方登录 {2}，启动器密码 {3}"
history.import_count: "{1}（另有 {2} 个已存在）"
history.account_suspended: 因退出 Discord 服务器或失去身份组而被暂停
history.account_restored: 已解除暂停
history.key_planned: "已公布下一个密钥 {1}"
history.key_switched: "已按计划切换到密钥 {1}"
history.key_replaced_now: "已立即切换到密钥 {1}，并更换了 Yggdrasil Connect 的密钥"
history.totp_enabled: 开启了两步验证
history.totp_removed: 关闭了两步验证
history.totp_recovery_used: 使用了恢复码
history.totp_recovery_replaced: 更换了恢复码
history.profile_created_for_identity: "{1}，属于外部账号 {2}"
history.profile_created_for_account: "{1}，属于本站账号"
history.profile_renamed: "{1} 改名为 {2}"
history.identity_renamed: "外部账号 {1}：{2} 改名为 {3}"
history.erased: "（已抹除）"
history.account_erased: "抹除了一个已删除账号的个人数据"
history.registered_by: "通过验证 {1} 注册了账号"
history.ban_permanent: 永久封禁
history.ban_permanent_with_reason: 永久封禁：{1}
history.ban_temporary: 封禁至 {1}
history.ban_temporary_with_reason: 封禁至 {1}：{2}
history.profile_adopted: 验证 {1} 后加入账号
history.profile_deactivated: 被角色 {1} 替换
history.profile_reactivated: 由角色的主人重新启用
history.profile_reactivated_as_replacement: 重新启用，替换角色 {1}
history.secret: "{1} {2}"
history.secret_about: "{1} {2}（{3}）"
history.secret_kind.invite: "邀请码"
history.secret_kind.set_up_link: "初始化链接"
history.secret_kind.reset_link: "密码重置链接"
history.secret_kind.admin_token: "管理令牌"
history.secret_kind.address_link: "邮箱确认链接"
history.secret_kind.launcher_password: "启动器密码"

home.lead: 你可以用多种账号进入这个 Minecraft 服务器。把账号绑定在一起后，无论用哪个账号登录，角色名和背包都不变。
home.address: 认证服务器地址
home.drag: 也可以把这个方框拖入启动器
home.sign_ins: 可以使用的账号
home.local_open: 本站账号。任何人都可以注册。
home.local_invite: 本站账号。注册需要邀请码。
home.local_closed: 本站已关闭注册。如需账号，请联系管理员。
home.as_usual: 照常启动游戏，即可进入服务器。
home.launcher_login: "如果想看到所有玩家的皮肤，请在启动器中填写本站地址，并在用户名末尾加上 #{1}。"
home.allowlist: 需要白名单
home.local_players: 本站账号。注册需要邀请码，或者先验证本列表中的任意一种其他账号。
home.microsoft: 正版（微软账号）
home.lead_local: "进入这个 Minecraft 服务器需要本站账号。"

identity.bad_format: "{1} 的格式不正确。请使用“上游:角色名”或“上游:UUID”，例如 mojang:Steve。"
identity.unknown_backend: 配置中没有名为 {1} 的上游。现有的上游为 {2}。
identity.not_at_backend: 上游 {1} 没有玩家 {2}，请检查拼写。
identity.lookup_failed: "{1} 没有进入过本服务器，向上游查询也失败了：{2}"
identity.ambiguous: "{1} 对应多个外部账号：{2}。请改为填写 UUID。"
identity.unknown: 本服务器没有 {1} 的记录，请检查上游和名字。

image.unreadable: "未能完整读取图片，请重试。"
image.too_large: "图片文件超过 {1} MiB，请选择较小的文件。"
image.empty: "图片文件是空的，请选择其他文件。"
image.not_png: "该文件不是 PNG 图片，请选择 PNG 文件。"
image.other_format: "这是一张 {1} 图片，请将它另存为 PNG 格式。"
image.damaged: "PNG 图片已损坏或不完整（{1}），请重新保存或下载。"
image.not_encoded: "无法处理这张图片（{1}），请换一个文件。"
image.skin_size: "这张皮肤的尺寸是 {1} 像素。皮肤必须是 64x32 或 64x64，或这些尺寸的整数倍（最多 {2} 倍）。"
image.cape_size: "这张{1}的尺寸是 {2} 像素。它必须是 64x32、46x22 或 22x17，或这些尺寸的整数倍（最多 {3} 倍）。"
image.kind.skin: "皮肤"
image.kind.cape: "披风"
image.kind.elytra: "鞘翅"

image_url.too_long: "图片网址超过 {1} 字节，请使用较短的网址。"
image_url.invalid: "图片网址无效。请使用 http 或 https 网址，并确保它指向公网地址或 fetch_allow 中的地址。"
image_url.has_credentials: "图片网址不能包含用户名或密码。请使用 http 或 https 网址，并确保它指向公网地址或 fetch_allow 中的地址。"
image_url.private: "图片网址指向的地址不是公网地址，也未列入 fetch_allow。请改为上传文件。"
image_url.redirects: "图片网址的重定向超过 {1} 次，请使用图片的直链。"
image_url.status: "图片所在的服务器返回了状态码 {1}，请检查网址。"
image_url.timeout: "下载图片超时。请重试，或改为上传文件。"
image_url.cancelled: "请求已取消，图片未能下载。请重试。"
image_url.unknown_host: "找不到图片网址中的域名，无法下载图片。请检查网址。"
image_url.certificate: "图片所在服务器的证书不受信任，无法下载图片。请改为上传文件。"
image_url.failed: "连接失败或响应有误，无法下载图片。请检查网址。"

kick.banned: 你已被封禁。
kick.banned_until: "你已被封禁至 {1}。"
kick.with_reason: "{1}原因：{2}"
kick.not_allowed: 你已不在白名单中。请联系管理员申请加入。
kick.locked: 你的账号已被锁定。请联系管理员。
kick.unlinked: 你的账号已不再使用此角色。请重新进入服务器以使用当前角色。
kick.deleted: 此角色已被删除。

launcher_password.bad_name: "请为启动器密码填写名称，只能有一行，最多 {1} 个字符。"
launcher_password.too_many: "一个账号最多只能有 {1} 个启动器密码，请先撤销一个。"
launcher_password.name_taken: "已有同名的启动器密码。请先撤销它，或换一个名称。"

length.hour: 1 小时
length.day: 1 天
length.week: 1 周
length.month: 30 天
length.for_good: 永久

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

limit.busy: "服务器繁忙，请在 {1}后重试。"
limit.unconfirmed_logins: "你的 IP 地址不是已知的游戏服务器，且发来了太多未经确认的进服请求，请在 {1}后重试。"
limit.lookups: "你的 IP 地址查询过于频繁，请在 {1}后重试。"
limit.wrong_passwords: "密码错误次数过多，请在 {1}后重试。"
limit.registrations: "你的 IP 地址尝试注册的次数过多，请在 {1}后重试。"
limit.renames: "该角色改名过于频繁，请在 {1}后重试。"
limit.joins: "该角色进入服务器过于频繁，请在 {1}后重试。"
limit.help_visits: "你的 IP 地址访问过于频繁，请在 {1}后重试。"
limit.wrong_codes: "验证码错误次数过多，请在 {1}后重试。"
limit.failed_sign_ins: "你的 IP 地址登录失败的次数过多，请在 {1}后重试。"
limit.sign_ins: "你的 IP 地址登录过于频繁，请在 {1}后重试。"
limit.mails: "你的 IP 地址请求发送邮件过于频繁，请在 {1}后重试。"

link.lead: 验证你的另一个账号后即可绑定。绑定后，两个账号使用同一个角色；即使其中一方的服务暂时不可用，你也能用另一个账号进入服务器。
link.none: 本服未开放自助绑定，请联系管理员为你绑定。
link.microsoft_how: 你将在微软官方网站上登录正版账号。本站不会得知你的密码，也不会保存你的访问令牌。
link.microsoft_start: 获取验证码
link.password_how: 本站只会把你的密码发送给 {1} 进行验证，不会保存。
link.login_at: 你在 {1} 的用户名
link.password_at: 你在 {1} 的密码
link.proved: 绑定这个账号

link_for.invite: 此链接可供一人在 7 天内注册。链接只显示这一次，请立即复制。
link_for.reset: 任何持有此链接的人都可以在 24 小时内设置该账号的密码。链接只显示这一次，请立即复制。

linked_by.home: 这个角色由此账号创建。
linked_by.account: 此账号由角色的主人绑定。
linked_by.operator: 此账号由管理员绑定。
linked_by.unknown: 没有记录此账号是谁绑定的。
linked_by.proofs: 此账号由玩家在验证两个账号后绑定。

linking.same_profile: "这两个账号已经使用同一个角色，或者是同一个账号。"
linking.unplayable_name: 游戏不允许使用名字 {1}，请先到皮肤站改名。
linking.already_plays_as: "{1} 已经在使用角色 {2}。"
linking.no_profile: "{1} 没有绑定任何角色。"
linking.original_profile: 角色 {2} 是由 {1} 创建的，因此无法解除绑定。请将它绑定到其他角色，或删除 {2}。
linking.already_linked: "{1} 已经绑定到此账号。"
linking.linked_elsewhere: "{1} 已绑定到其他账号或角色。请先解除那个绑定，再绑定到这里。"
linking.profile_deleted: "{1} 的角色刚刚被删除，请重新开始。"
linking.nothing_to_unlink: "{1} 没有绑定任何账号或角色。"
linking.needs_two: 请选择两个不同的账号进行绑定。
linking.profile_shared: 还有另一个已绑定的账号在使用角色 {1}。请保留该角色，或先解除那个账号的绑定。
linking.nothing_to_keep: 该账号还没有进入过本服务器，没有可保留的角色。请保留另一个账号的角色。
linking.cannot_unlink: 该绑定已不存在，或者你无权解除。
linking.has_account: "{1} 已经有本站账号，请直接登录。"

login.forgot: 如果忘记了密码，请向管理员索取密码重置链接。
login.elsewhere: 你使用的是正版（微软账号）或皮肤站账号？

loginlog.unknown_backend: "没有名为 {1} 的上游。请检查拼写。"
loginlog.online_list_off: "在线玩家列表已关闭。管理员可以通过 online_window 开启。"

microsoft.open: 请打开这个页面，并输入下面的验证码：
microsoft.return: 微软提示登录成功后，请回到本页点击“继续”。

mineskin.third_party: 本站会把皮肤发送给第三方服务 MineSkin，以便所有玩家都能看到。
mineskin.cape_dropped: 这样处理后，披风将无法显示。
mineskin.disabled: "MineSkin 未启用。请先将 mineskin.enabled 设为 true。"
mineskin.retry: "重新提交到 MineSkin"

mineskin_cause.status: "MineSkin 返回了状态码 {1} 和错误 {2}"
mineskin_cause.key_refused: "MineSkin 拒绝了 API 密钥，状态码为 {1}，错误为 {2}"
mineskin_cause.rate_limited: "已达到 MineSkin 的限流上限"
mineskin_cause.unexpected_reply: "响应的状态码为 {1}，但内容不是 MineSkin 的格式"
mineskin_cause.unreachable: "请求 MineSkin 失败：{1}"
mineskin_cause.job_failed: "MineSkin 的任务失败"
mineskin_cause.job_failed_with: "MineSkin 的任务失败，错误为 {1}"
mineskin_cause.job_timeout: "MineSkin 的任务未能按时完成"
mineskin_cause.bad_signature: "返回的结果没有 Mojang 的签名"
mineskin_cause.wrong_skin: "返回的结果不是皮肤，或手臂模型与提交的不一致"

mojang.application_not_approved: "你登录所用的应用尚未获得 Mojang 批准。请告知服务器管理员或启动器作者。"
mojang.token_rejected: "Mojang 不接受该身份令牌。请重新登录正版（微软账号）。"
mojang.multiplayer_banned: "Mojang 已禁止该账号进行多人游戏。如需申诉，请联系 Minecraft 客服。"
mojang.multiplayer_off: "该微软账号已关闭多人游戏。家长可以在 Xbox 隐私设置中开启。"
mojang.no_profile: "该微软账号已购买正版 Minecraft，但还没有设置角色名。请先在 minecraft.net 设置角色名，然后重试。"
mojang.no_game: "该微软账号没有购买正版 Minecraft Java 版。请使用已购买游戏的账号登录。"

name_pattern.mismatch: "这里不能使用角色名 {1}。角色名必须符合规则 {2}，最多 {3} 个字符，且不能包含空格、#、@、: 或 /。"

nav.skip: 跳到正文
nav.admin: 管理
nav.sign_out: 退出登录
nav.home: 返回首页
nav.previous: 上一页
nav.next: 下一页

obstacle.queued: 皮肤正在排队等待 MineSkin 处理。
obstacle.signing: MineSkin 正在处理这张皮肤。
obstacle.retry: MineSkin 处理失败，本站稍后会重试。
obstacle.outage: MineSkin 暂时不可用，恢复后本站会继续处理。
obstacle.download: 皮肤下载失败，本站稍后会重试。
obstacle.refused: MineSkin 拒绝了这张图片，请换一张皮肤。
obstacle.given_up: 皮肤多次处理失败。请一天后重新进入服务器，或换一张皮肤。
obstacle.cape: 隐藏或移除披风后，所有人都能看到此皮肤。
obstacle.resigned: 此皮肤来自正版（微软账号），但无法沿用 Mojang 的签名，原因是本站的设置不允许，或者披风被更换过。

old_history.created_local: "{1}，属于本站账号"
old_history.created: "{1}，属于 {2}"
old_history.renamed: "{1} 改为 {2}"
old_history.banned: 永久
old_history.banned_with_reason: 永久。原因：{1}
old_history.banned_until: 至 {1}
old_history.banned_until_with_reason: 至 {1}。原因：{2}
old_history.deactivated: 改用 {1}
old_history.activated: 替换 {1}
old_history.adopted: 已验证 {1}

overview.latency: 毫秒（平均响应时间）
overview.last_failure: 对 {1} 的请求最近一次失败于 {2}。如果经常出现，请运行“yggate doctor”查找原因。
overview.no_backends: 尚未配置上游。
overview.refusals: 最近被拒绝进入服务器的记录
overview.logins: 最近进入服务器的记录
overview.nothing: 暂无记录。
overview.details: 技术细节

ownership.not_your_profile: 该角色不属于你的账号。
ownership.not_your_account: 你只能删除自己的账号。
ownership.account_required: 此操作需要本站账号，请先注册或登录。
ownership.last_identity: 这样修改后，将没有人能使用角色 {1}（{2}）。请先为该角色绑定另一个账号，或删除该角色。
ownership.delete_needs_admin: 角色 {1} 是由 {2} 的账号创建的，只有管理员可以删除。
ownership.delete_has_other_link: "{2} 的 {1} 绑定了角色 {3}，而这个绑定不是此账号建立的。请先解除绑定。"
ownership.profile_limit: 此账号的角色数量已达上限（{1} 个）。
ownership.inactive: 角色 {1} 已停用，请选择正在使用的角色。
ownership.not_inactive: "{1} 不是你停用的角色。"
ownership.name_without_backend: 请只填写角色名，不要带上游名称，例如 {1}。
ownership.no_such_profile: 没有名字或 UUID 为 {1} 的角色。
ownership.name_of_identity: "{1} 是绑定到角色 {2} 的外部账号的名字。如需删除该角色，请填写角色名或它的 UUID：{3}。"
ownership.uuid_taken: UUID {1} 已属于角色 {2}。
ownership.name_has_banned_uuid: 名字 {1} 对应的 UUID 属于一位被封禁的玩家，请换一个名字。
ownership.rename_at_backend: 这个名字来自 {1}，请到那里修改。
ownership.rename_banned: 被封禁的角色不能改名。
ownership.rename_inactive: 停用的角色不能改名，请先启用该角色。

passwords.title: 启动器密码
passwords.means: 启动器要求输入密码时，可以使用启动器密码。它不能用来登录本网站。撤销后，使用它的启动器会退出登录。
passwords.label: 用于哪个启动器或哪台电脑？
passwords.shown_once: 请在启动器中填写用户名 {1} 和下面的密码。密码只显示这一次，请立即复制。
passwords.end_too: 修改密码会同时撤销你所有的启动器密码。

play.title: "如何用本站账号进入游戏"
play.game_address: "服务器地址"
play.no_setup: "如果你已有下列正版或皮肤站账号，无需在本站注册，也无需修改启动器设置。"
play.others_need_nothing: "以上步骤只适用于本站账号。使用首页所列正版或皮肤站账号的玩家无需任何设置。"
play.add_server: "在支持外置登录（authlib-injector）的启动器（例如 PCL、HMCL 或 Fjord）中添加下面的认证服务器地址。"
play.pcl: "选好游戏版本，依次打开“版本设置”“设置”。把“登录方式”改为“第三方登录：Authlib Injector”，在“认证服务器”中粘贴地址。不要点击“设置为 LittleSkin”。每个游戏版本都要设置一次。"
play.hmcl: "打开账户列表，点击“添加认证服务器”并粘贴地址，然后在列表中点击新添加的服务器。"
play.sign_in: "在启动器中用本站的用户名和密码登录。"
play.sign_in_without_password: "在启动器中用用户名 {1} 和启动器密码登录。启动器密码可以在这里创建："
play.join: "启动游戏，点击“多人游戏”，添加下面的服务器："
play.join_unknown: "启动游戏，点击“多人游戏”并添加服务器。服务器地址请向管理员索取。"

player.set_aside: 这个角色已停用，目前没有人能用它进入服务器。它的 UUID 和背包仍然保留，其主人以后可以重新启用。
player.source: 来源
player.last_login: 最近进入服务器
player.last_refusal: 最近被拒绝
player.account: 账号
player.link_means: 请填写“上游:角色名”或“上游:UUID”，例如 mojang:Steve。该账号的主人将使用这个角色，并获得它的背包和权限。
player.reason: 原因（玩家可见）
player.length: 时长
player.history: 历史记录
player.reason_unseen: 原因（帮助服务器未开启，只有通过本站登录的玩家能看到）
player.remove_skin: 移除皮肤
player.remove_cape: 移除披风
player.remove_elytra: 移除鞘翅
player.image: 上传 PNG 图片，替换当前的皮肤、披风或鞘翅
player.set_skin: 设为皮肤
player.set_cape: 设为披风
player.set_elytra: 设为鞘翅
player.person: "同一玩家"
player.person_profile: "角色"
player.person_identity: "外部账号"
player.person_sso: "第三方登录"
player.registered_by: "通过验证 {1} 注册"
player.ban_reach: 封禁范围
player.ban_one: 仅此角色
player.ban_person: 同一玩家的所有角色

player_list.too_large: "名单超过了 {1} KiB 的上限。请分成几份。"
player_list.too_many: "名单超过了 {1} 人。请分成几份。"
player_list.spreadsheet: "这是表格文件或压缩包。请另存为 CSV 文件，或直接粘贴角色名一列。"
player_list.json: "这是 JSON 文件，不是角色名列表。如需读取游戏服务器的 whitelist.json，请使用 yggate import server。"
player_list.not_text: "第 {1} 行不是可读的文本。请把文件另存为 UTF-8 编码。"
player_list.empty: "名单中没有玩家。"
player_list.text_and_file: "请只粘贴角色名或只选择文件，不要同时使用两种方式。"
player_list.backend_missing: "第 {1} 行（{2}）没有指明上游。请为整份名单选择上游（命令行中为 --backend），或写成“上游:角色名”。"
player_list.ambiguous_columns: "第 {1} 行有多个可能是角色名的值（{2}）。请每行只写一位玩家，或添加表头，把角色名一列命名为“角色名”。"
player_list.two_name_columns: "第 {1} 行的表头中有两列可能是角色名。请删除或重命名其中一列，例如“{2}”。"
player_list.bad_quotes: "第 {1} 行的引号不成对。请删除或补全引号。"
player_list.read_as_gbk: "文件不是 UTF-8 或 UTF-16 编码，已按 GBK 读取。如果角色名出现乱码，请另存为 UTF-8 编码。"
player_list.header_skipped: "第 {1} 行（{2}）被当作标题跳过。如果它是玩家，请写成“上游:角色名”。"
player_list.allowlist_off: "{1} 还没有设置 allowlist: true，因此该上游的所有玩家都可以进入服务器。"
player_list.unknown_backend: "没有名为“{1}”的上游。"
player_list.bad_uuid: "这不是有效的 UUID。"
player_list.bad_name: "这不是角色名。角色名由 1 到 16 个字符组成，不能包含空格。"
player_list.unknown_name: "{1} 没有这个名字的玩家。"
player_list.backend_failed: "{1} 没有响应，未能查询这个角色名。请稍后重试。"
player_list.out_of_time: "还没查到这个角色名，本次查询就已结束。请重新提交。"
player_list.only_header: "第 {1} 行被当作标题，但它下面没有玩家。如果这一行写的是玩家，请每行一位，写成“上游:角色名”。"

players.search_for: 按角色名、用户名或 UUID 搜索
players.search: 搜索
players.none: 没有找到符合条件的角色。
players.any: 不限
players.total: 共 {1} 个

portal.admins_only: 只有管理员才能访问此页面。
portal.lock_own_account: 你不能锁定自己的账号。
portal.change_own_account: 你不能对自己的账号执行此操作，请联系其他管理员。
portal.choose_backend: 请选择你要验证的是哪种账号。
portal.bad_ban_duration: "{1} 不是有效的时长。请填写数字和单位，例如 12h 或 7d。"
portal.confirm_again: 此页面已打开一段时间。请先验证身份，然后重试。

profile.front: 正面
profile.back: 背面
profile.preview: 预览
profile.turn: 旋转
profile.unsaved: 这只是预览，点击“保存”后才会在游戏中生效。
profile.hd: 这是高清皮肤，玩家需要安装 CustomSkinLoader 等模组才能看到。
profile.unusable: 无法使用这个文件。请选择符合上述尺寸且不超过 1 MiB 的 PNG 图片。
profile.rejoin: 更改会在下次进入服务器时生效。
profile.skin: 皮肤
profile.skin_file: 上传 64×64 或 64×32 像素的 PNG 图片
profile.skin_source: 也可以填写皮肤网址，或填写角色名来复制该角色的皮肤
profile.arms: 手臂
profile.detect: 自动识别
profile.classic: 经典
profile.slim: 纤细
profile.now_classic: 已保存的皮肤使用经典手臂。
profile.now_slim: 已保存的皮肤使用纤细手臂。
profile.cape: 披风
profile.cape_file: 上传 64×32、46×22 或 22×17 像素的 PNG 图片
profile.rename: 改名
profile.rename_means: 改名不影响背包。改名后其他玩家可以使用你的旧名字，除非你绑定的某个账号也叫这个名字。
profile.name_from: 这个名字来自你的 {1} 账号。如需改名，请到那里修改。
profile.identities: 已绑定的账号
profile.no_identities: 这个角色还没有绑定其他账号。
profile.banned: 这个角色已被封禁。
profile.banned_until: 这个角色已被封禁，解封时间为 {1}。
profile.set_aside: 这个角色已停用。如需改名，请先在账号页面启用它。
profile.delete: 删除此角色
profile.shared: 这个角色由外部账号创建，或由管理员绑定了其他账号，因此只有管理员才能删除。
profile.hd_scaled: 这是高清皮肤，原版游戏无法显示。玩家看到的将是降低分辨率后的版本。
profile.identity_banned: 由于角色 {1} 已被封禁，{3} 账号 {2} 无法进入服务器。

protocol.invalid_credentials: "用户名或密码错误。"
protocol.invalid_token: "令牌无效。"
protocol.profile_assigned: "此访问令牌已经选定了角色。"
protocol.mojang.name_not_found: "找不到名为 {1} 的角色。"
protocol.mojang.uuid_not_found: "找不到 UUID 为 {1} 的角色。"
protocol.mojang.name_count: "名字的数量必须在 1 到 {1} 之间。"
protocol.mojang.invalid_name: "角色名无效。"
protocol.mojang.invalid_new_name: "新的角色名无效。"
protocol.mojang.authentication_required: "此请求需要先登录。"
protocol.mojang.cape_not_owned: "该角色没有这件披风。"
protocol.not_a_uuid: 不是有效的 UUID：{1}

providers.title: 第三方登录
providers.continue: 使用 {1} 登录
providers.gives_account: 第三方登录，用于登录本站账号。
providers.no_account: "{2} 用户 {1} 还没有本站账号。"
providers.have_account: 已有本站账号？请关联到已有的账号。
providers.attach: 关联 {1}
providers.attach_means: "{2} 用户 {1} 将可以登录账号 {3}，并拥有该账号的全部权限。"
providers.switched_off: 本站已停用这个第三方登录。
providers.confirm: 通过 {1} 验证
providers.confirm_first: 请先验证身份，完成后会回到本页。
providers.or_confirm: 也可以不输入密码，改用第三方登录验证：
providers.confirmed: 身份已验证。
providers.none_left: 此账号没有密码，它使用的第三方登录也已停用。请向管理员索取密码重置链接。

purge.no_profiles: "数据库中没有属于上游 {1} 的角色。"
purge.still_configured: "上游 {1} 仍在配置文件中。请先将它从配置文件中移除。"
purge.removed: "上游 {1} 已不在配置文件中，它的玩家无法进入服务器。如果你修改了它的 name，请改回原来的名字；要修改玩家看到的名称，请设置 title。"
purge.open: 删除它的角色
purge.summary: "将删除 {1} 个角色。删除后，其他玩家可以使用这些角色的名字和 UUID。封禁仍然有效。此操作无法撤销。"
purge.kept: "以下角色同时属于某个账号或其他上游的玩家，因此会保留："

reason.banned: 角色已被封禁。
reason.not_allowed: 该玩家不在这个上游的白名单中。
reason.name_taken: 已有其他角色使用这个名字。请确认两者属于同一个人后再绑定。
reason.name_reserved: 这个名字已为另一个上游的同名玩家保留。请被拒绝的玩家改名。
reason.wrong_name: 上游返回的角色名不一致或无效，请向该上游的运营者反馈。
reason.bad_uuid: 上游没有返回有效的 UUID，请向该上游的运营者反馈。
reason.relayed: 这个上游转发了另一个上游的玩家，但该玩家无权进入服务器。请查看该玩家在另一个上游被拒绝的原因。
reason.quarantined: 该上游放行了用于测试的伪造进服请求，因此已被隔离。等它能正常拒绝这类请求后，隔离会自动解除。
reason.wrong_address: 玩家登录和进入服务器时的 IP 地址不一致。如果 yggate 位于反向代理之后，请检查 trusted_proxies。
reason.unverifiable: yggate 需要向另一个上游核实该玩家，但那个上游没有响应。请等待其恢复，或修改 uuids 配置。
reason.suspended: 拥有此角色的账号已退出 Discord 服务器或失去了所需的身份组。
reason.unavailable: "上游或数据库没有响应，无法完成验证。因此也无法确认这是否为玩家本人。"
reason.rate_limited: "由于限流，没有进行验证。如果真实玩家遇到这种情况，请把游戏服务器加入 game_servers。"
reason.no_profile: "启动器没有选择角色，因此游戏显示“无效会话”。玩家应使用角色名作为用户名重新登录。"

receivers.title: 游戏服务器和 Webhook
receivers.state.unknown: 尚未连接
receivers.state.up: 已连通
receivers.state.down: 连接失败
receivers.state.stopped: 接收方已要求停止
receivers.pending: "等待发送的事件：{1}"
receivers.reached: "最近一次连通："

recovery.done: 该账号的凭据已全部移除。请把下面的重置链接发给账号的主人。
recovery.locked: 该账号仍处于锁定状态。解锁后，账号的主人才能登录。
recovery.remaining: 请确认以下访问方式属于账号的主人
recovery.grants: 该账号授予他人的访问权限

refusals.search_for: "按角色名或 UUID 搜索"
refusals.means: "这里列出玩家被拒绝的记录，包括因故障而无法验证的情况。同一玩家因同一原因多次被拒绝时，只显示最近一次。"
refusals.none: "没有找到符合条件的记录。如果没有任何上游确认该玩家（例如使用了离线账号，或本站未配置的皮肤站），则不会留下记录。"
refusals.all: "搜索全部被拒记录"
refusals.search_instead: "在被拒记录中查找这位玩家"

register.set_up: 创建第一个管理员
register.name_optional: 如果你打算用正版或皮肤站账号游玩，这一项请留空，之后再绑定那个账号。
register.submit: 创建账号
register.sponsor: 你已验证 {2} 账号 {1}，因此不需要邀请码。
register.prove: 没有邀请码？请先验证你平时进入服务器所用的账号。

scope.read: 查看账号、角色、各类名单和日志
scope.allowlist: 管理白名单
scope.bans: 管理封禁
scope.invites: 管理邀请码
scope.accounts: 管理账号（管理员除外）

search.none: "没有找到符合条件的记录。"

seen_by.everyone: 所有人都能看到此皮肤。
seen_by.gateway: 只有在启动器中通过本站登录的玩家才能看到此皮肤。
seen_by.backend: 只有使用同一皮肤站的玩家才能看到此皮肤。
seen_by.not_others: "使用正版（微软账号）或直接通过皮肤站登录的玩家，看不到在本站上传的皮肤。"

solved.admitted: "已解决：之后已进入服务器"
solved.allowed: "已解决：已加入白名单"
solved.allowlist_off: "已解决：白名单已关闭"
solved.ban_ended: "已解决：封禁已结束"
solved.linked: "已解决：已绑定角色"
solved.quarantine_ended: "已解决：隔离已结束"

sso.account_locked: "此账号已被锁定，请联系管理员解锁。"
sso.too_many: "一个账号最多只能关联 {1} 个第三方登录，请先取消一个关联。"
sso.already_attached: "{1} 已关联本站的一个账号，请直接登录该账号。"
sso.last_sign_in_method: "这是此账号唯一的登录方式。请先设置密码，或关联其他第三方登录。"
sso.detach_needs_lock: "{1} 没有密码，取消关联后将无人能登录。请先锁定该账号，再取消关联并生成重置链接。"
sso.declined: "登录被拒绝或已超时，请重新开始。"
sso.not_attached: "{1} 没有关联到此账号。请在第三方平台切换到已关联的账号后重试。"
sso.membership_required: "本服务器会持续检查你在 {1} 的成员身份，因此你不能自行取消关联。请先关联另一个 {1} 账号，或联系管理员。"
sso.not_reauthenticated: "{1} 没有要求你重新登录。请先在那里退出登录，然后重试。"

state.unknown: 尚未连接
state.up: 正常
state.failing: 出现故障
state.down: 不可用
state.rate_limited: 被限流
state.quarantined: 已隔离
state.suspended: 已暂停

title.home: 欢迎
title.login: 登录
title.register: 注册
title.reset: 设置新密码
title.problem: 出错了
title.account: 我的账号
title.profile: 角色
title.link: 绑定其他账号
title.microsoft: 使用正版（微软账号）登录
title.choose: 选择要保留的角色
title.admin_overview: 总览
title.admin_players: 角色
title.admin_player: 角色
title.admin_accounts: 账号
title.admin_access: 邀请与白名单
title.admin_link: 一次性链接
title.confirm: 确认
title.outcome: 已完成
title.admin_bans: 封禁
title.help: 进不去服务器？
title.forgot: 忘记密码？
title.address: 邮箱
title.confirm_address: 确认邮箱
title.attach: 关联
title.launcher_password: 新建启动器密码
title.device_code: 登录启动器
title.consent: 允许这个启动器登录吗？
title.admin_recovery: 账号已找回
title.admin_tokens: API 令牌
title.admin_token: 新的 API 令牌
title.totp: 两步验证
title.totp_code: 输入动态码
title.totp_recovery: 恢复码
title.admin_purge: 删除已移除上游的角色
title.admin_refusals: "被拒记录"
title.admin_audit: "审计日志"
title.admin_allowed: "白名单添加结果"
title.admin_account: "账号"

tokens.means: 机器人和脚本用这些令牌访问管理 API。如果你的账号被锁定或不再是管理员，你在这里创建的令牌就会失效。撤销令牌时，它创建的邀请码、重置链接和令牌也会一并撤销。
tokens.create: 创建令牌
tokens.label: 用途
tokens.lifetime: 有效期
tokens.no_expiry: 永久有效
tokens.choose_lifetime: 请选择令牌的有效期。
tokens.all_scopes: 具有全部五项权限的令牌可以执行任何操作，包括创建管理员和令牌。
tokens.created_by: "由 {1} 创建"
tokens.shown_once: 令牌只显示这一次，请立即复制。

totp.code: 两步验证动态码
totp.code_hint: 请输入身份验证器应用显示的 6 位动态码，或者一个恢复码。
totp.lost: 如果手机和恢复码都丢失了，请联系管理员关闭两步验证。
totp.off: 除密码外，再用身份验证器应用的动态码保护你的账号。
totp.on: "两步验证已开启。未使用的恢复码：{1} 个。"
totp.set_up: 设置两步验证
totp.manage: 管理两步验证
totp.required: 管理员必须先开启两步验证，才能打开管理页面。
totp.scan: 请用身份验证器应用扫描此二维码，或者在应用中输入下方的密钥。
totp.qr: 供身份验证器应用扫描的二维码
totp.secret: 供身份验证器应用使用的密钥
totp.first_code: 应用显示的 6 位动态码
totp.signs_out: 开启后，你的启动器和其他浏览器会退出登录。
totp.launchers: "在启动器中，请使用启动器密码，或者通过浏览器登录。也可以依次输入密码、冒号和当前动态码，例如 password:123456。"
totp.turn_on: 开启
totp.turn_off: 关闭
totp.new_recovery: 生成新的恢复码
totp.recovery_means: 请妥善保存这些恢复码，它们只显示一次。手机丢失时，每个恢复码可以代替动态码使用一次。之前的恢复码已经失效。
totp.badge: 两步验证
totp.wrong_code: 动态码不正确。请检查手机的时间是否准确，然后重试。
totp.wrong_first_code: 动态码不正确。请检查应用中的密钥是否与本页一致，以及手机的时间是否准确。
totp.used_code: 这个动态码已经用过了。请等待应用显示下一个动态码。
totp.code_needed: "此账号已开启两步验证，还需要动态码。在启动器中，请使用启动器密码，或者按 password:123456 的格式附上当前动态码。"
totp.too_many: "动态码输错的次数太多。请在 {1}后重试，或者在网页上使用恢复码。"
totp.sign_in_expired: 本次登录已过期，请重新登录。
totp.setup_expired: 此页面打开的时间太长。请从应用中删除该条目，然后扫描新的二维码。
totp.already_on: 两步验证已经开启。如需更换应用，请先关闭。
totp.not_on: "账号 {1} 没有开启两步验证。"

value.bad_username: "用户名必须是邮箱地址或 1 到 {1} 字节的名字，不能包含空格和 #。"
value.bad_server_id: serverId 的长度必须是 1 到 {1} 字节。
value.bad_name: "{1} 不是有效的角色名。请使用 1 到 {2} 个字母、数字或下划线。"
value.bad_texture_kind: "{1} 不是有效的材质类型。请使用 skin、cape 或 elytra。"
value.bad_skin_model: "{1} 不是有效的皮肤模型。请使用 slim 或 classic。"

verification.used: "{1} 的验证已被使用，或已被更新的验证取代。请重新验证该账号。"
verification.bad_code: 验证码有误、已被使用或已超过五分钟。请重新进入帮助服务器获取新的验证码。
verification.other_backend: 该验证码属于另一个皮肤站的玩家，现已作废。如果你选择的确实是自己使用的皮肤站，请不要进行绑定，并告知管理员。
verification.expired: 验证已过期，请重新验证你的账号。

way_out.banned: 请等待封禁结束，或联系管理员。
way_out.not_allowed: 请向管理员申请加入白名单。
way_out.name_taken: 如果两个账号都是你的，请绑定它们；否则请换一个角色名。
way_out.name_reserved: 如果两个账号都是你的，请绑定它们；否则请换一个角色名。
way_out.wrong_name: 请在启动器中重新登录。如果仍然不行，请向你的皮肤站反馈。
way_out.bad_uuid: 请向你的皮肤站反馈这个问题。
way_out.relayed: 请验证你在那个服务的账号，以查看原因。
way_out.quarantined: 请向你的皮肤站反馈。问题修复后，你就可以再次进入服务器。
way_out.wrong_address: 请关闭 VPN 或代理后再试，或联系管理员。
way_out.unverifiable: 请过几分钟再试。
way_out.suspended: 请重新加入 Discord 服务器并获得身份组，账号会在几分钟内恢复。
way_out.no_profile: "请在启动器中用角色名作为用户名重新登录。"

webhook.requested: "来自 {2} 的 {1} 申请加入白名单（{3}）。"
webhook.unbanned: "{1} 已被解除封禁。"
webhook.linked: "来自 {2} 的 {1} 已绑定到角色 {3}。"
webhook.registered: "账号 {1} 已创建。"
webhook.promoted: "账号 {1} 已成为管理员。"
webhook.suspended: "账号 {1} 已退出 Discord 服务器或失去了所需的身份组，现已被暂停。"
webhook.restored: "账号 {1} 已解除暂停。"
webhook.quarantined: "{1} 放行了伪造的进服请求，现已被隔离。"
webhook.released: "{1} 已解除隔离。"

why.banned: 你已被封禁。
why.not_allowed: 你不在白名单中。
why.name_taken: 已有其他玩家使用你的角色名。
why.name_reserved: 你的角色名已为正版（微软账号）或其他皮肤站的同名玩家保留。
why.wrong_name: 你的皮肤站返回的角色名不一致或无效。
why.bad_uuid: 你的皮肤站没有返回有效的 UUID。
why.relayed: 你的皮肤站转发了来自其他服务的账号，但那个账号无权进入服务器。
why.quarantined: 你的皮肤站目前会放行伪造的进服请求，因此本服暂时不信任它。
why.wrong_address: 你登录和进入服务器时使用的 IP 地址不一致。
why.unverifiable: 验证服务暂时没有响应，无法核实你的账号。
why.suspended: 你已退出 Discord 服务器或失去了所需的身份组，账号已被暂停。
why.no_profile: "你的启动器没有选择角色。"

xbox.pending: "微软尚未确认此次登录。请先在微软页面完成登录，再回到这里继续。"
xbox.ended: "微软账号登录被拒绝或已超时（{1}），请重新开始。"
xbox.no_profile: "此微软账号没有 Xbox 档案。请确认这是你的正版账号，或先在 minecraft.net 登录一次以创建档案。"
xbox.child_account: "这是儿童账号，需要先由成年人将其加入微软家庭组。"
xbox.refused: "Xbox Live 拒绝了此账号（XErr {1}），请登录 xbox.com 查看原因。"
