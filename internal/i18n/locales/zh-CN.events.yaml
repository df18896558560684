# Suspension for a lost Discord membership.
auth.suspended: "你已退出我们的 Discord 服务器或失去了所需的身份组，账号已被暂停。重新获得身份组后，账号会在几分钟内恢复。"
reason.suspended: 拥有此角色的账号已退出 Discord 服务器或失去了所需的身份组。
why.suspended: 你已退出 Discord 服务器或失去了所需的身份组，账号已被暂停。
way_out.suspended: 请重新加入 Discord 服务器并获得身份组，账号会在几分钟内恢复。
help_screen.suspended: 请重新加入 Discord 服务器并获得身份组。
history.account_suspended: 因退出 Discord 服务器或失去身份组而被暂停
history.account_restored: 已解除暂停
sso.membership_required: "本服务器会持续检查你在 {1} 的成员身份，因此你不能自行取消关联。请先关联另一个 {1} 账号，或联系管理员。"
actor.discord: Discord 成员检查
state.suspended: 已暂停

# What a kicked player reads. The game shows at most 256 characters.
kick.banned: 你已被封禁。
kick.banned_until: "你已被封禁至 {1}。"
kick.with_reason: "{1}原因：{2}"
kick.not_allowed: 你已不在白名单中。请联系管理员申请加入。
kick.locked: 你的账号已被锁定。请联系管理员。
kick.unlinked: 你的账号已不再使用此角色。请重新进入服务器以使用当前角色。
kick.deleted: 此角色已被删除。

# Lines for a Discord channel.
webhook.requested: "来自 {2} 的 {1} 申请加入白名单（{3}）。"
webhook.unbanned: "{1} 已被解除封禁。"
webhook.linked: "来自 {2} 的 {1} 已绑定到角色 {3}。"
webhook.registered: "账号 {1} 已创建。"
webhook.promoted: "账号 {1} 已成为管理员。"
webhook.suspended: "账号 {1} 已退出 Discord 服务器或失去了所需的身份组，现已被暂停。"
webhook.restored: "账号 {1} 已解除暂停。"
webhook.quarantined: "{1} 放行了伪造的进服请求，现已被隔离。"
webhook.released: "{1} 已解除隔离。"

# The admin overview.
receivers.title: 游戏服务器和 Webhook
receivers.state.unknown: 尚未连接
receivers.state.up: 已连通
receivers.state.down: 连接失败
receivers.state.stopped: 接收方已要求停止
receivers.pending: "等待发送的事件：{1}"
receivers.reached: "最近一次连通："
