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

nav.skip: 跳到正文
nav.admin: 管理
nav.sign_out: 退出登录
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
action.reset: 重置密码
action.decline: 拒绝
action.delete: 删除
action.send: 发送链接

badge.banned: 已封禁
badge.set_aside: 已停用
badge.locked: 已锁定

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

hint.who: 上游:角色名
hint.password: 至少 {1} 个字符。
hint.name: 最多 16 个字符，可以使用字母、数字和下划线。
hint.name_pattern: 角色名最多 16 个字符，并且必须符合规则 {1}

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

login.forgot: 如果忘记了密码，请向管理员索取密码重置链接。
login.elsewhere: 你使用的是正版（微软账号）或皮肤站账号？

register.set_up: 创建第一个管理员
register.name_optional: 如果你已经用其他账号在本服玩过，并打算绑定那个账号，这一项请留空。
register.submit: 创建账号
register.sponsor: 你已验证 {2} 账号 {1}，因此不需要邀请码。
register.prove: 没有邀请码？请先验证你平时进入服务器所用的账号。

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

profile.front: 正面
profile.back: 背面
mineskin.third_party: 本站会把皮肤发送给第三方服务 MineSkin，以便所有玩家都能看到。
mineskin.cape_dropped: 这样处理后，披风将无法显示。
seen_by.everyone: 所有人都能看到此皮肤。
seen_by.gateway: 只有在启动器中通过本站登录的玩家才能看到此皮肤。
seen_by.backend: 只有使用同一皮肤站的玩家才能看到此皮肤。
obstacle.queued: 皮肤正在排队等待 MineSkin 处理。
obstacle.signing: MineSkin 正在处理这张皮肤。
obstacle.retry: MineSkin 处理失败，本站稍后会重试。
obstacle.outage: MineSkin 暂时不可用，恢复后本站会继续处理。
obstacle.download: 皮肤下载失败，本站稍后会重试。
obstacle.refused: MineSkin 拒绝了这张图片，请换一张皮肤。
obstacle.given_up: 皮肤多次处理失败。请一天后重新进入服务器，或换一张皮肤。
obstacle.cape: 隐藏或移除披风后，所有人都能看到此皮肤。
obstacle.resigned: 此皮肤来自正版（微软账号），但无法沿用 Mojang 的签名，原因是本站的设置不允许，或者披风被更换过。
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

link.lead: 验证你的另一个账号后即可绑定。绑定后，两个账号使用同一个角色；即使其中一方的服务暂时不可用，你也能用另一个账号进入服务器。
link.none: 本服未开放自助绑定，请联系管理员为你绑定。
link.microsoft_how: 你将在微软官方网站上登录正版账号。本站不会得知你的密码，也不会保存你的访问令牌。
link.microsoft_start: 获取验证码
link.password_how: 本站只会把你的密码发送给 {1} 进行验证，不会保存。
link.login_at: 你在 {1} 的用户名
link.password_at: 你在 {1} 的密码
link.proved: 绑定这个账号

microsoft.open: 请打开这个页面，并输入下面的验证码：
microsoft.return: 微软提示登录成功后，请回到本页点击“继续”。

choose.lead: 每个角色都有自己的背包，背包无法合并。
choose.play_as: 保留 {1}
choose.both: 本站账号和你的 {2} 账号 {1} 都将使用这个角色。
choose.earlier: 如果 {1} 以前在服务器上有物品，这些物品不会转移到这个角色。
choose.take_back: 解除 {1} 现有的绑定
choose.play_as_instead: 保留 {1}，停用 {2}

overview.latency: 毫秒（平均响应时间）
overview.last_failure: 对 {1} 的请求最近一次失败于 {2}。如果经常出现，请运行“yggate doctor”查找原因。
overview.no_backends: 尚未配置上游。
overview.refusals: 最近被拒绝进入服务器的记录
overview.logins: 最近进入服务器的记录
overview.nothing: 暂无记录。
overview.details: 技术细节

state.unknown: 尚未连接
state.up: 正常
state.failing: 出现故障
state.down: 不可用
state.rate_limited: 被限流
state.quarantined: 已隔离

reason.banned: 角色已被封禁。
reason.not_allowed: 该玩家不在这个上游的白名单中。
reason.name_taken: 已有其他角色使用这个名字。请确认两者属于同一个人后再绑定。
reason.name_reserved: 这个名字已为另一个上游的同名玩家保留，该玩家需要改名。
reason.wrong_name: 上游返回的角色名不一致或无效，请向该上游的运营者反馈。
reason.bad_uuid: 上游没有返回有效的 UUID，请向该上游的运营者反馈。
reason.relayed: 这个上游转发了另一个上游的玩家，但该玩家无权进入服务器。请查看该玩家在另一个上游被拒绝的原因。
reason.quarantined: 该上游放行了用于测试的伪造进服请求，因此已被隔离。等它能正常拒绝这类请求后，隔离会自动解除。
reason.wrong_address: 玩家登录和进入服务器时的 IP 地址不一致。如果 yggate 位于反向代理之后，请检查 trusted_proxies。
reason.unverifiable: yggate 需要向另一个上游核实该玩家，但那个上游没有响应。请等待其恢复，或修改 uuids 配置。

accounts.no_profile: 没有角色
accounts.search_for: 按用户名或邮箱搜索
accounts.add: 新建账号
accounts.add_profile: 为账号添加角色

players.search_for: 按角色名、用户名或 UUID 搜索
players.search: 搜索
players.none: 没有找到符合条件的角色。
players.any: 不限
players.total: 共 {1} 个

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

length.hour: 1 小时
length.day: 1 天
length.week: 1 周
length.month: 30 天
length.for_good: 永久

access.invites: 邀请
access.label: 邀请对象（备注）
access.invite: 生成邀请
access.invites_unused: 只有 accounts.registration 设为 invite 或 players 时，邀请才会生效。
access.expires: 有效期至 {1}
access.allowlist: 白名单
access.allowlist_means: "请填写“上游:角色名”或“上游:UUID”，例如 mojang:Steve。白名单只对设置了 allowlist: true 的上游生效。"
access.requests: 白名单申请

link_for.invite: 此链接可供一人在 7 天内注册。链接只显示这一次，请立即复制。
link_for.reset: 任何持有此链接的人都可以在 24 小时内设置该账号的密码。链接只显示这一次，请立即复制。

linked_by.home: 这个角色由此账号创建。
linked_by.account: 此账号由角色的主人绑定。
linked_by.operator: 此账号由管理员绑定。
linked_by.unknown: 没有记录此账号是谁绑定的。
linked_by.proofs: 此账号由玩家在验证两个账号后绑定。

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
help.same_person: 如果那个账号也是你的，请在下方验证它，然后绑定这两个账号。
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

passwords.title: 启动器密码
passwords.means: 启动器要求输入密码时，可以使用启动器密码。它不能用来登录本网站。撤销后，使用它的启动器会退出登录。
passwords.label: 用于哪个启动器或哪台电脑？
passwords.shown_once: 请在启动器中填写用户名 {1} 和下面的密码。密码只显示这一次，请立即复制。
passwords.end_too: 修改密码会同时撤销你所有的启动器密码。

forgot.confirmed: 请填写你在账号页面确认过的邮箱。如果没有确认过邮箱，请向管理员索取密码重置链接。
forgot.any: 请填写你在账号页面确认过的邮箱。如果没有确认过邮箱，请填写登录所用的邮箱。

address.none: 添加邮箱后，忘记密码时可以自行重置。
address.confirmed: 密码重置链接会发送到 {1}。
address.waiting: "{1} 尚未确认，请打开发送到该邮箱的链接。"
address.change: 设置邮箱
address.means: 本站会向这个邮箱发送确认链接。确认之后，任何能查看该邮箱的人都能重置你的密码。
address.confirm_means: 任何能查看邮箱 {1} 的人都将能重置账号 {2} 的密码。

consent.code: 请输入启动器显示的验证码
consent.check: 请确认你自己的启动器此刻正显示这个验证码：
consent.warning: 切勿使用别人发给你的验证码或链接，否则对方就能用你的角色进入服务器，拿走你背包里的物品。
consent.elsewhere: 这个启动器的 IP 地址与你的浏览器不同。
consent.means: 启动器将可以用这个角色进入服务器、为这个角色改名，并修改你所有角色的皮肤和披风。它不会得知你的密码。启动器会一直保持登录，直到你在账号页面撤销它的会话。
consent.choose: 选择角色
consent.no_profile: 你还没有角色。请先创建角色，再重新打开启动器给出的链接。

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

portal.admins_only: 只有管理员才能访问此页面。
portal.lock_own_account: 你不能锁定自己的账号。
portal.change_own_account: 你不能对自己的账号执行此操作，请联系其他管理员。
portal.choose_backend: 请选择你要验证的是哪种账号。
portal.bad_ban_duration: "{1} 不是有效的时长。请填写数字和单位，例如 12h 或 7d。"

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

history.account_change: "{1}：{2}"
