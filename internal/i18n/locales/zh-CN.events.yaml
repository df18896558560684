# Suspension for a lost Discord membership.
auth.suspended: "你已退出我们的 Discord 服务器或失去了所需的身份组，账号已被暂停。重新获得身份组后，账号会在几分钟内恢复。"
reason.suspended: 拥有此角色的账号已退出 Discord 服务器或失去了所需的身份组。
why.suspended: 你已退出 Discord 服务器或失去了所需的身份组，账号已被暂停。
way_out.suspended: 请重新加入 Discord 服务器并获得身份组，账号会在几分钟内恢复。
help_screen.suspended: 请重新加入 Discord 服务器并获得身份组。
