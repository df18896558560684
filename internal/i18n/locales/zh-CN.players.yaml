consequence.identity: "{2} 的 {1}"
consequence.deleted: "角色 {1} 将被删除。它的背包和管理员权限仍保存在游戏服务器上，记在它的 UUID 下。"
consequence.plays_as: "{2} 进入服务器时使用角色 {1}。"
consequence.starts_afresh: "{1} 下次进入服务器时会得到一个新角色，背包也会换成新角色的 UUID 对应的背包。"
consequence.set_aside: 角色 {1} 将停用。它的背包会保留，以后可以重新启用。
consequence.account_gets: 用此账号登录后，可以使用角色 {1}。
consequence.leaves_account: 角色 {1} 的背包会保留，但该角色不再属于此账号。
consequence.uploads_removed: "{1} 将失去此账号上传的皮肤或披风。"
consequence.name_clash: "{1} 占用了这个名字，因此 {2} 无法进入服务器。其中一方需要改名。"
consequence.holds_old_name: "{2} 仍在用旧名字进入服务器（角色为 {1}），因此其他人不能使用旧名字。"
consequence.covers: 封禁同时适用于 {1}。
consequence.not_covered: 封禁不适用于同一位玩家的另一个角色 {1}。
consequence.stays_banned: "{1} 已被封禁，因此 {2} 无法进入服务器。"
consequence.still_gets_in: "{2} 仍然可以使用角色 {1}。如需阻止，请解除绑定。"
consequence.password_gets_in: "{1} 所属的账号仍然可以登录并使用该角色。"
consequence.provider_gets_in: "{2} 的 {1} 仍然可以登录此账号。如需阻止，请取消关联。"
consequence.mail_gets_in: 能收到 {1} 邮件的人仍然可以重置密码。如需阻止，请移除该邮箱。用作用户名的邮箱无法移除，此时请确保该邮箱的安全，或让管理员锁定账号。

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

identity.bad_format: "{1} 的格式不正确。请使用“上游:角色名”或“上游:UUID”，例如 mojang:Steve。"
identity.unknown_backend: 配置中没有名为 {1} 的上游。现有的上游为 {2}。
identity.not_at_backend: 上游 {1} 没有玩家 {2}，请检查拼写。
identity.lookup_failed: "{1} 没有进入过本服务器，向上游查询也失败了：{2}"
identity.ambiguous: "{1} 对应多个外部账号：{2}。请改为填写 UUID。"
identity.unknown: 本服务器没有 {1} 的记录，请检查上游和名字。

allowlist.not_listed: "{1} 不在白名单中。"
allowlist.request_not_needed: "{1} 不受白名单限制，无需申请。"
allowlist.too_many_requests: 等待处理的白名单申请过多，请联系管理员。

ban.negative_length: 封禁时长不能是 {1}，请填写大于零的时长。
ban.bad_reason: 封禁原因只能有一行，最多 {1} 个字符。
ban.ambiguous_name: "有多名没有角色的玩家以 {1} 这个名字被封禁。请改用封禁列表中的 UUID，例如 {2}。"
ban.permanent: "{1} 已被封禁。"
ban.permanent_with_reason: "{1} 已被封禁：{2}"
ban.temporary: "{1} 已被封禁至 {2}。"
ban.temporary_with_reason: "{1} 已被封禁至 {2}：{3}"

protocol.not_a_uuid: 不是有效的 UUID：{1}
value.bad_username: "用户名必须是邮箱地址或 1 到 {1} 字节的名字，不能包含空格和 #。"
value.bad_server_id: serverId 的长度必须是 1 到 {1} 字节。
value.bad_name: "{1} 不是有效的角色名。请使用 1 到 {2} 个字母、数字或下划线。"
value.bad_texture_kind: "{1} 不是有效的材质类型。请使用 skin、cape 或 elytra。"
value.bad_skin_model: "{1} 不是有效的皮肤模型。请使用 slim 或 classic。"

verification.bad_code: 验证码有误、已被使用或已超过五分钟。请重新进入帮助服务器获取新的验证码。
verification.other_backend: 该验证码属于另一个皮肤站的玩家，现已作废。如果你选择的确实是自己使用的皮肤站，请不要进行绑定，并告知管理员。
verification.expired: 验证已过期，请重新验证你的账号。

history.ban_permanent: 永久封禁
history.ban_permanent_with_reason: 永久封禁：{1}
history.ban_temporary: 封禁至 {1}
history.ban_temporary_with_reason: 封禁至 {1}：{2}
history.profile_adopted: 验证 {1} 后加入账号
history.profile_deactivated: 被角色 {1} 替换
history.profile_reactivated: 由角色的主人重新启用
history.profile_reactivated_as_replacement: 重新启用，替换角色 {1}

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
