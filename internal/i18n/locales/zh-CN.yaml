language.name: 简体中文

duration.second: "1 秒"
duration.seconds: "{1} 秒"
duration.minute: "1 分钟"
duration.minutes: "{1} 分钟"
duration.hour: "1 小时"
duration.hours: "{1} 小时"
duration.day: "1 天"
duration.days: "{1} 天"

title.home: 欢迎
title.login: 登录
title.register: 注册
title.reset: 设置新密码
title.problem: 出错了
title.account: 我的账号
title.profile: 角色
title.link: 绑定其他登录方式
title.microsoft: 使用微软账号登录
title.choose: 选择要保留的角色
title.admin_overview: 总览
title.admin_players: 玩家
title.admin_player: 玩家
title.admin_accounts: 账号
title.admin_access: 准入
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

nav.skip: 跳到正文
nav.admin: 管理
nav.sign_out: 退出
nav.home: 返回首页
nav.previous: 上一页
nav.next: 下一页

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
action.reset: 密码重置链接
action.decline: 拒绝
action.delete: 删除
action.send: 发送链接

badge.banned: 已封禁
badge.set_aside: 已搁置
badge.locked: 已锁定
badge.deleted: 已删除

field.login: 邮箱或用户名
field.login_or_name: 邮箱、用户名或角色名
field.password: 密码
field.current: 当前密码
field.new_password: 新密码
field.again: 再输入一次
field.name: 角色名
field.invite: 邀请码
field.who: 上游的玩家
field.your_password: 你在 {1} 的密码

hint.who: 上游:角色名
hint.password: 至少 {1} 个字符。
hint.name: 最多 16 位，可用字母、数字和下划线。
hint.name_pattern: 名字最多 16 个字符，且必须符合 {1}

home.lead: 一个 Minecraft 服务器网络，多种登录方式。绑定之后，无论用哪种方式登录，名字和物品栏都不变。
home.launcher: 添加到启动器
home.launcher_how: 在支持 authlib-injector（外置登录）的启动器中，例如 HMCL 或 Fjord，用这个认证服务器地址添加账号。
home.address: 认证服务器地址
home.drag: 或将此处拖入启动器
home.sign_ins: 支持的登录方式
home.local_open: 本站账号，开放注册。
home.local_invite: 本站账号，需要邀请码才能注册。
home.local_closed: 本站账号由管理员创建。
home.as_usual: 照常启动游戏即可加入。
home.launcher_login: "若想看到所有人的皮肤，请使用本站地址，并在用户名后加上 #{1}。"
home.allowlist: 需白名单
home.local_players: 本站账号。其他登录方式的玩家，或持有邀请的人可以注册。

login.forgot: 忘记密码？请向管理员索取重置链接。
login.elsewhere: 你用的是其他验证站的账号？

register.set_up: 创建第一个管理员
register.name_optional: 如果你已在本服游玩并打算绑定那个账号，请留空。
register.submit: 创建账号
register.sponsor: 你已证明自己是 {2} 的 {1}，无需邀请。
register.prove: 没有邀请？请证明你在用其他登录方式游玩。

account.profiles: 角色
account.no_profiles: 你还没有角色。
account.manage: 管理
account.add_profile: 创建
account.password: 修改密码
account.logins: 启动器登录
account.no_logins: 没有已登录的启动器。
account.unbound: 未选择角色
account.delete: 删除此账号
account.banned: 封禁生效中。封禁结束前，你不能绑定、解绑、创建角色或删除此账号。
account.play_instead: 用它替换 {1}
account.set_password: 设置密码
account.by_browser: 通过浏览器登录

profile.front: 正面
profile.back: 背面
mineskin.third_party: 皮肤会发送给第三方服务 MineSkin，以便所有玩家都能看到。
mineskin.cape_dropped: 为此，披风不会显示。
seen_by.everyone: 所有人都能看到此皮肤。
seen_by.gateway: 只有通过本站登录启动器的玩家才能看到此皮肤。
seen_by.backend: 只有来自同一皮肤站的玩家才能看到此皮肤。
obstacle.queued: 正在排队等待 MineSkin 处理。
obstacle.signing: MineSkin 正在处理。
obstacle.retry: MineSkin 处理失败，稍后会重试。
obstacle.outage: 正在等待 MineSkin 恢复服务。
obstacle.download: 图片下载失败，稍后会重试。
obstacle.refused: MineSkin 拒绝了这张图片，请换一个皮肤。
obstacle.given_up: 失败次数过多。请一天后重新进入服务器，或换一个皮肤。
obstacle.cape: 隐藏或移除披风后，所有人都能看到。
obstacle.resigned: 它来自 Mojang，但因本站的设置或披风的更改而失去了 Mojang 的签名。
profile.preview: 预览
profile.turn: 旋转
profile.unsaved: 这只是预览，保存后才会生效。
profile.hd: 这是高清皮肤，原版游戏无法显示，需要 CustomSkinLoader 等模组。
profile.unusable: 这个文件不是尺寸正确的 PNG 图片，或超过了 1 MiB。
profile.rejoin: 更改会在下次进入服务器时生效。
profile.skin: 皮肤
profile.skin_file: 64×64 或 64×32 像素的 PNG
profile.skin_source: 或填写皮肤网址，或要复制其皮肤的角色名
profile.arms: 手臂
profile.detect: 自动识别
profile.classic: 经典
profile.slim: 纤细
profile.now_classic: 已保存的皮肤使用经典手臂。
profile.now_slim: 已保存的皮肤使用纤细手臂。
profile.cape: 披风
profile.cape_file: 64×32、46×22 或 22×17 像素的 PNG
profile.rename: 改名
profile.rename_means: 背包不受影响。旧名字会被释放，除非某个已绑定的登录方式也叫这个名字。
profile.name_from: 这个名字来自 {1}，请在那里修改。
profile.identities: 已绑定的登录方式
profile.no_identities: 目前只能通过本站账号登录这个角色。
profile.banned: 这个角色已被封禁。
profile.banned_until: 这个角色已被封禁，至 {1}。
profile.set_aside: 这个角色已被搁置。请先在账号页面取回，再改名。
profile.delete: 删除此角色
profile.shared: 这个角色由其他登录方式创建，或管理员为它绑定了登录方式。如需删除，请联系管理员。
profile.hd_scaled: 这是高清皮肤，原版游戏无法显示。所有人看到的将是缩小后的版本。

link.lead: 证明另一个账号属于你之后，两种方式登录的就是同一个玩家。即使其中一个暂时不可用，你也能继续游戏。
link.none: 本站没有可自助绑定的登录方式，请联系管理员。
link.microsoft_how: 你将在微软官方网站上登录。本站不会接触你的密码，也不保存任何令牌。
link.microsoft_start: 获取代码
link.password_how: 你的密码只会发送一次给 {1}，不会被保存。
link.login_at: 你在 {1} 的用户名
link.password_at: 你在 {1} 的密码
link.proved: 绑定这个账号

microsoft.open: 打开下面的页面并输入代码：
microsoft.return: 微软提示登录完成后，请回到此页。

choose.lead: 背包属于角色，两个角色的背包无法合并。
choose.play_as: 保留 {1}
choose.both: 本账号和 {2} 的 {1} 都将登录为这个角色。
choose.earlier: "{1} 此前在服务器上拥有的物品不会转移过来。"
choose.take_back: 取回 {1}
choose.in_place_of: ，替换 {1}

overview.latency: 毫秒（平均）
overview.last_failure: 最近一次失败，{1}：
overview.no_backends: 尚未配置上游。
overview.refusals: 最近被拒绝的登录
overview.logins: 最近登录
overview.nothing: 暂无。

state.unknown: 尚未请求
state.up: 正常
state.failing: 出错
state.down: 不可用
state.rate_limited: 被限流
state.quarantined: 已隔离

reason.banned: 角色已被封禁。
reason.not_allowed: 不在该上游的白名单中。
reason.name_taken: 这个名字属于另一位玩家。确认是同一个人后再绑定。
reason.name_reserved: 这个名字被其他上游保留，玩家需要改名。
reason.wrong_name: 上游返回了另一位玩家，请联系其运营者。
reason.bad_uuid: 上游没有返回有效的 UUID，请联系其运营者。
reason.relayed: 它转发了另一个上游被拒绝的玩家，请处理那条记录。
reason.quarantined: 该上游会通过伪造的登录，恢复正常后自动解除隔离。
reason.wrong_address: 客户端地址不一致，请检查 trusted_proxies。
reason.unverifiable: 无法询问另一个上游。请等待其恢复，或修改配置中的 uuids。

accounts.no_profile: 没有角色
accounts.search_for: 用户名或邮箱的一部分
accounts.add: 新建账号
accounts.add_profile: 为账号添加角色

players.search_for: 名字或登录名的一部分，或 UUID
players.search: 搜索
players.none: 没有匹配的角色。
players.any: 不限
players.total: 共 {1} 个

player.set_aside: 目前没有人能登录这个角色。它的 UUID 仍被保留，玩家解除与其他角色的绑定后即可取回。
player.source: 来源
player.last_login: 最近登录
player.last_refusal: 最近被拒
player.account: 账号
player.link_means: 填写“上游:角色名”或“上游:UUID”。拥有该登录方式的人将获得这个角色及其背包和权限。
player.reason: 原因（玩家可见）
player.length: 时长
player.history: 历史记录
player.reason_unseen: 原因。未开启帮助服务器时，只有在本站登录的玩家能看到。
player.remove_skin: 移除皮肤
player.remove_cape: 移除披风
player.remove_elytra: 移除鞘翅
player.image: 要使用的 PNG 图片（会取代已上传的或上游的图片）
player.set_skin: 设为皮肤
player.set_cape: 设为披风
player.set_elytra: 设为鞘翅

length.hour: 一小时
length.day: 一天
length.week: 一周
length.month: 30 天
length.for_good: 永久

access.invites: 邀请
access.label: 邀请对象（备注）
access.invite: 生成邀请
access.invites_unused: 仅当 accounts.registration 为 invite 或 players 时，邀请才有效。
access.expires: 有效期至 {1}
access.allowlist: 白名单
access.allowlist_means: "填写“上游:角色名”或“上游:UUID”。仅对设置了 allowlist: true 的上游生效。"
access.requests: 加入申请

link_for.invite: 此链接可供一人在 7 天内注册，只显示这一次。
link_for.reset: 持有此链接的人可在 24 小时内设置该账号的密码，只显示这一次。

linked_by.home: 这个角色由它创建。
linked_by.account: 由角色所属的账号绑定。
linked_by.operator: 由管理员绑定。
linked_by.unknown: 绑定者不详。
linked_by.proofs: 由证明了两个账号的玩家绑定。

confirm.delete_account: 永久删除此账号
confirm.delete_profile: 永久删除此角色
confirm.unlink: 解绑
confirm.link: 绑定
confirm.bring_back: 取回角色
confirm.reset: 生成重置密码链接
confirm.promote: 设为管理员
confirm.demote: 撤销管理员
confirm.remove_account: 删除此账号
confirm.remove_profile: 删除此角色
confirm.detach: 取消关联
confirm.detach_all: 取消其所有关联和邮箱

confirm_means.delete_account: 你在本站的用户名和密码将失效。此操作不可撤销。
confirm_means.delete_profile: 你的账号会保留。此操作不可撤销。
confirm_means.unlink: 不会删除任何角色。解绑之后：
confirm_means.link: 拥有该登录方式的人将获得这个角色及其背包和权限。绑定之后：
confirm_means.bring_back: 不会删除任何角色。取回之后：
confirm_means.reset: 得到这个链接的人可以接管该账号。
confirm_means.promote: 该账号将拥有和你一样的全部权限。
confirm_means.demote: 该账号的角色不受影响。
confirm_means.remove_account: 该账号的登录名和密码将失效。此操作无法撤销。
confirm_means.remove_profile: 它的名字和 UUID 将被释放。此操作无法撤销。
confirm_means.detach: 它将无法再登录此账号，你的其他浏览器也会退出登录。已登录的启动器和启动器密码在撤销之前仍然有效。
confirm_means.detach_all: 适用于账号被盗的情况。账号会在所有地方退出登录，启动器密码和重置链接都会失效。密码不会改变，因此之后请生成重置链接。

effect.deleted: 角色 {1} 被删除，其玩家将失去它的背包。
effect.plays_as: "{3} 的 {2} 登录为 {1}。"
effect.starts_afresh: "{3} 的 {2} 成为新玩家，不保留这个背包。"
effect.set_aside: "{1} 及其背包被搁置，原玩家可以取回。"
effect.account_gets: 账号密码登录为 {1}。
effect.leaves_account: "{1} 及其背包仍然保留，但不再属于该账号。"
effect.uploads_removed: "{1} 不再使用该账号上传的皮肤或披风。"
effect.name_clash: 只要 {1} 还占用这个名字，{3} 的 {2} 就无法进入游戏，其中一方需要改名。
effect.holds_old_name: "{3} 的 {2} 仍以旧名字登录为 {1}，因此别人不能使用这个名字。"
effect.covers: 封禁包括 {3} 的 {2}。
effect.not_covered: 封禁不包括同一个人的角色 {1}。
effect.stays_banned: "{3} 的 {2} 因 {1} 被封禁而无法进入游戏。"
effect.still_gets_in: "{3} 的 {2} 仍能登录为 {1}。如果不该如此，请解绑。"
effect.password_gets_in: 所属账号的密码仍能登录为 {1}。
effect.provider_gets_in: "{5} 的 {4} 仍能登录此账号。如果不应如此，请取消关联。"
effect.mail_gets_in: 发往 {4} 的邮件仍能重置密码。如果不应如此，请移除该邮箱。

help.lead: 证明你的身份后，本页会显示你被拒绝的原因和解决办法。无需本站账号。
help.no_way: 本服务器没有开启身份证明。请确认启动器使用的是下列登录方式之一，然后联系管理员。
help.with_code: 使用游戏中的代码
help.another: 证明另一个账号
help.join: 用该账号启动游戏并加入下面的服务器，它会显示一个代码。
help.site: 你在哪里登录？
help.choose: 请选择
help.code: 代码
help.own_code: 只输入你自己屏幕上的代码。输入别人的代码会让对方得到你的物品栏。
help.with_password: 使用密码
help.login: 登录名（含后缀）
help.suffix: "{1} 的账号请加上 #{2}。"
help.password_how: 密码只会发送给该站点一次，不会被保存。
help.local: 如果你在本站登录，游戏和账号页面会显示封禁信息。
help.player: "{2} 的 {1}"
help.welcome: 你可以进入，游戏名为 {1}。
help.same_person: 如果那也是你，请在下方证明那个账号，然后绑定两者。
help.same_local: 该玩家拥有本站账号。如果那是你的账号：
help.sign_in_and_link: 登录并绑定两者
help.other_person: 如果是别人，请在 {1} 改名，或换个名字在本站登录。
help.register: 在本站注册
help.ask: 申请加入
help.linked: "{2} 的 {1} 已绑定。"
help.if_undone: 如果解绑：
help.unite: 合为一名玩家
help.keep: 保留 {2} 的 {1} 的物品栏
help.forget: 在此浏览器上忘记我
help.holder: 该玩家以 {2} 的 {1} 登录。

why.banned: 你已被封禁。
why.not_allowed: 你不在白名单中。
why.name_taken: 你的名字已被其他玩家占用。
why.name_reserved: 你的名字为另一个验证站的同名玩家保留。
why.wrong_name: 你的验证站返回了另一个名字。
why.bad_uuid: 你的验证站没有返回有效的 UUID。
why.relayed: 你的验证站转发了另一个站点的玩家，而该玩家已被拒绝。
why.quarantined: 你的验证站对任何人都放行，因此暂时不被信任。
why.wrong_address: 你登录和进入服务器时使用了不同的地址。
why.unverifiable: 某个验证服务没有响应。

way_out.banned: 请等待封禁结束，或联系管理员。
way_out.not_allowed: 请申请加入。
way_out.name_taken: 如果两者都是你，请绑定；否则请换一个名字。
way_out.name_reserved: 如果两者都是你，请绑定；否则请换一个名字。
way_out.wrong_name: 请在启动器中重新登录。如仍无效，请告知你的验证站。
way_out.bad_uuid: 请告知你的验证站。
way_out.relayed: 请证明你在那个站点的账号以查看原因。
way_out.quarantined: 请告知你的验证站，修复后即可恢复。
way_out.wrong_address: 请关闭 VPN 或代理后再试，或联系管理员。
way_out.unverifiable: 请过几分钟再试。

audit.create: 创建
audit.rename: 改名
audit.release_name: 释放名字
audit.delete: 删除
audit.link: 绑定
audit.unlink: 解绑
audit.adopt: 归入账号
audit.relinquish: 脱离账号
audit.set_aside: 搁置
audit.bring_back: 取回
audit.allow: 加入白名单
audit.disallow: 移出白名单
audit.ban: 封禁
audit.unban: 解封
audit.import: 导入
audit.issue_pass: 签发代码
audit.revoke_pass: 撤销代码
audit.create_account: 创建账号
audit.change_account: 修改账号
audit.delete_account: 删除账号
audit.set_texture: 设置图片
audit.remove_texture: 移除图片

providers.title: 关联的第三方登录
providers.continue: 使用 {1} 继续
providers.gives_account: 用于登录本站账号。
providers.no_account: "{2} 的 {1} 还没有本站账号。"
providers.have_account: 已有账号？请关联到该账号。
providers.attach: 关联 {1}
providers.attach_means: "{2} 的 {1} 将能以 {3} 的身份登录，并拥有你的全部权限。"
providers.switched_off: 本站已不再提供。
providers.confirm: 通过 {1} 验证
providers.confirm_first: 请先验证身份，完成后会回到此页面。
providers.or_confirm: 也可以不输入密码：
providers.confirmed: 身份已验证。
providers.none_left: 此账号没有密码，其登录方式也已不再提供。请向管理员索取重置链接。

passwords.title: 启动器密码
passwords.means: 供需要密码的启动器使用，不能用来登录本网站。撤销后，使用它的启动器会退出登录。
passwords.label: 用于哪个启动器或哪台电脑？
passwords.shown_once: 请在启动器中以 {1} 为用户名、以下面的内容为密码。它只显示这一次。
passwords.end_too: 设置新密码会撤销所有启动器密码。

forgot.confirmed: 请填写你在账号页面确认过的邮箱。如果没有，请向管理员索取重置链接。
forgot.any: 请填写你在账号页面确认过的邮箱；如果没有，请填写登录所用的邮箱。

address.none: 确认邮箱后，忘记密码时可以自行重置。
address.confirmed: 重置链接会发送到 {1}。
address.waiting: "{1} 等待确认。"
address.change: 设置邮箱
address.means: 我们会向它发送一个链接。确认之后，能查看该邮箱的人就能重置你的密码。
address.confirm_means: 能查看 {1} 的人将能重置 {2} 的密码。

consent.code: 启动器显示的代码
consent.check: 请确认你自己的启动器此刻正显示这个代码：
consent.warning: 切勿使用别人给你的代码或链接，否则对方将能以你的身份进入游戏并使用你的物品。
consent.elsewhere: 这个启动器的网络地址与你的浏览器不同。
consent.means: 启动器将能以该角色加入服务器、为其改名，并修改你的角色的皮肤和披风。在你于账号页面撤销之前，它会保持登录。它不会得知你的密码。
consent.choose: 选择角色
consent.no_profile: 你还没有角色。请先创建，再重新打开启动器给出的链接。

done.saved: 已保存。
done.registered: 账号已创建。
done.signed_out: 已退出登录。
done.password: 密码已修改，其他会话已失效。
done.revoked: 已撤销。
done.deleted: 账号已删除。
done.profile_deleted: 角色已删除。
done.linked: 绑定成功，两种方式现在都会登录为这个角色。
done.unlinked: 已解绑。
done.banned: 已封禁。如果对方正在游戏中，请在服务器上将其踢出。
done.allowed: 已加入白名单。
done.locked: 账号已锁定并退出登录。
done.asked: 你已提交申请，请等待管理员处理。
done.added: 已添加。请把重置密码的链接交给它的主人。
done.sign_in_first: 请先登录再继续。
done.attached: 已关联，现在可以用它登录此账号。
done.detached: 已取消关联。
done.reset_sent: 如果该邮箱属于某个账号，重置链接已在发送中。请同时查看垃圾邮件。
done.confirmation_sent: 链接已在发送中。请同时查看垃圾邮件。
done.address_confirmed: 邮箱已确认。
done.launcher_allowed: 已允许，请回到启动器。
done.denied: 已拒绝，该启动器不会获得任何权限。

error.forged: 表单已过期或来自其他网站，请重试。
error.passwords_differ: 两次输入的密码不一致。
error.invalid: 输入无效。
error.too_large: 内容过大，图片不能超过 1 MiB。
error.not_found: 未找到。
error.conflict: 当前无法执行此操作。
error.forbidden: 不允许此操作。
error.rate_limited: 尝试过于频繁。
error.unavailable: 所需的服务暂时没有响应，请稍后再试。
error.bad_credentials: 用户名或密码错误。多次失败后请等待半分钟。
error.bad_login: "请填写邮箱或用户名，不能包含空格和 #。"
error.bad_password: 密码过短或过长。
error.bad_name: 角色名最多 16 位，只能包含字母、数字和下划线。
error.bad_image: 这不是完整且尺寸正确的 PNG 图片。皮肤应为 64×64 或 64×32 像素，披风应为 64×32、46×22 或 22×17，或这些尺寸的整数倍（最多 16 倍）。
error.image_format: 这张图片实际上是 {1} 格式，请另存为 PNG。
error.no_source: 请选择文件，或填写网址或角色名。
error.two_sources: 文件与网址（或角色名）只能提供一项。
error.no_player: 没有叫这个名字的角色。
error.no_skin: 该角色没有可复制的皮肤。
error.bad_invite: 代码或链接有误、已使用或已过期。
error.login_taken: 该用户名已被使用。
error.name_taken: 这个名字属于另一位玩家。
error.banned: 封禁期间无法执行此操作。
error.profile_limit: 此账号的角色数量已达上限。
error.other_account: 该登录方式已绑定到其他账号或角色。你可以先解除那个绑定，再绑定到这里。
error.pending: 微软尚未确认登录。请先在微软页面完成，再点击继续。
error.expired: 登录被拒绝或已超时，请重新开始。
error.no_xbox_account: 这个微软账号还没有 Xbox 档案。请先在 minecraft.net 登录一次以创建档案，或确认这是你玩游戏所用的账号。
error.child_account: 这是儿童账号，需要由成年人先将其加入微软家庭组。
error.no_game: 这个微软账号没有 Minecraft Java 版。Game Pass 用户请先运行一次官方启动器。
error.no_profile: 该账号还没有角色，请先在那里创建角色名。
error.bad_code: 代码有误、已被使用或已超过五分钟。请重新加入帮助服务器获取新代码。
error.other_backend: 该代码属于另一个站点的玩家，现已作废。如果你选的确实是自己使用的站点，请不要绑定，并告知管理员。
error.no_password_there: 这里不接受该站点的密码。请改用“进不去服务器？”页面。
error.unconfirmed: 请先通过你登录所用的服务验证身份。
error.not_member: 只有本服 Discord 服务器中具备相应身份组的成员才能这样登录。
error.bad_address: 这不是有效的邮箱地址。
error.bad_device_code: 代码有误、已使用或已超过十分钟。请在启动器中重新开始。
error.bad_token: 你已退出登录，请重新登录。

history.account_change: "{1}：{2}"
