name_pattern.mismatch: "这里不能使用角色名 {1}。角色名必须符合规则 {2}，最多 {3} 个字符，且不能包含空格、#、@、: 或 /。"
history.import: "账号 {1}，角色 {2}，外部账号 {3}，白名单条目 {4}，图片 {5}"
history.import_with_credentials: "{1}，第三方登录 {2}，启动器密码 {3}"
history.import_count: "{1}（另有 {2} 个已存在）"
