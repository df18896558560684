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
history.account_recovered: "被盗后已找回，密码和其他所有凭据均已移除"

accounts.stolen: 账号被盗
confirm.recover: 找回被盗账号
confirm_means.recover: 此操作会移除该账号的密码、启动器密码、两步验证、第三方登录和邮箱，并使其在所有设备上退出登录。该账号创建的重置链接、邀请码和 API 令牌都会失效。之后你会得到一个给账号主人的重置链接，以及一份需要核对的清单。
title.admin_recovery: 账号已找回
recovery.done: 该账号的凭据已全部移除。请把下面的重置链接发给账号的主人。
recovery.locked: 该账号仍处于锁定状态。解锁后，账号的主人才能登录。
recovery.remaining: 请确认以下访问方式属于账号的主人
recovery.grants: 该账号授予他人的访问权限
grant.admin: "将 {1} 设为管理员。如果是盗号者所为，请取消其管理员权限，并同样找回该账号。"
grant.account: "创建了账号 {1}。"
grant.password: "设置了 {1} 的密码。如果是盗号者所为，请同样找回该账号。"
grant.reset_link: "为 {1} 生成了重置链接。该链接已失效。如果盗号者用过它，请同样找回该账号。"
grant.invite: "创建了邀请码 {1}。该邀请码已失效，但可能已有人用它注册。"
grant.token: "创建了 API 令牌 {1}，该令牌已失效。"
grant.link: "将外部账号绑定到了角色：{1}。如果是盗号者所为，请解绑。"
grant.other: "旧版本留下的记录：{1}"

title.admin_tokens: API 令牌
title.admin_token: 新的 API 令牌
tokens.means: 机器人和脚本用这些令牌访问管理 API。如果你的账号被锁定或不再是管理员，你在这里创建的令牌就会失效。撤销令牌时，它创建的邀请码、重置链接和令牌也会一并撤销。
tokens.create: 创建令牌
tokens.label: 用途
tokens.lifetime: 有效期
tokens.no_expiry: 永久有效
tokens.choose_lifetime: 请选择令牌的有效期。
tokens.all_scopes: 具有全部五项权限的令牌可以执行任何操作，包括创建管理员和令牌。
tokens.created_by: "由 {1} 创建"
tokens.shown_once: 令牌只显示这一次，请立即复制。
scope.read: 查看账号、角色、各类名单和日志
scope.allowlist: 管理白名单
scope.bans: 管理封禁
scope.invites: 管理邀请码
scope.accounts: 管理账号（管理员除外）
