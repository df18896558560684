# Logins that the federation rules refuse.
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

# Reports for operators.
loginlog.unknown_backend: "没有名为 {1} 的上游。请检查拼写。"
loginlog.online_list_off: "在线玩家列表已关闭。管理员可以通过 online_window 开启。"

# Signing in to Mojang with an Xbox identity token.
mojang.application_not_approved: "你登录所用的应用尚未获得 Mojang 批准。请告知服务器管理员或启动器作者。"
mojang.token_rejected: "Mojang 不接受该身份令牌。请重新登录正版（微软账号）。"
mojang.multiplayer_banned: "Mojang 已禁止该账号进行多人游戏。如需申诉，请联系 Minecraft 客服。"
mojang.multiplayer_off: "该微软账号已关闭多人游戏。家长可以在 Xbox 隐私设置中开启。"
mojang.no_profile: "该微软账号已购买正版 Minecraft，但还没有设置角色名。请先在 minecraft.net 设置角色名，然后重试。"
mojang.no_game: "该微软账号没有购买正版 Minecraft Java 版。请使用已购买游戏的账号登录。"

# Rate limits. {1} is the time to wait.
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

# Audit rows.
history.profile_created_for_identity: "{1}，属于外部账号 {2}"
history.profile_created_for_account: "{1}，属于本站账号"
history.profile_renamed: "{1} 改名为 {2}"
history.identity_renamed: "外部账号 {1}：{2} 改名为 {3}"
