audit.replace_key: 更换签名密钥
history.key_planned: "已公布下一个密钥 {1}"
history.key_switched: "已按计划切换到密钥 {1}"
history.key_replaced_now: "已立即切换到密钥 {1}，并更换了 Yggdrasil Connect 的密钥"
consent.waiting: 有一个启动器正在等待你的确认。点此继续登录。
sso.not_reauthenticated: "{1} 没有要求你重新登录。请先在那里退出登录，然后重试。"
portal.confirm_again: 此页面已打开一段时间。请先确认这是你的账号，然后重试。
